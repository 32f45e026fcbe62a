import { IsEmail } from 'class-validator';
import { Field, Max, Min, Required, Size, to } from 'formbean';

export class AccountForm {
  @Field() @Required() @Size({ min: 8, max: 30 }) username!: string;
  @Field(to.secret) @Required() @Size({ min: 8, max: 128 }) password!: string;
  @Field() @Required() @IsEmail() email!: string;
  @Field(to.int) @Required() @Min(18) @Max(150) age!: number;
}
