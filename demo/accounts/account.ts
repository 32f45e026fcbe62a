import { Field, Required, Size, to } from 'formbean';
import { Column, Entity, PrimaryGeneratedColumn, VersionColumn } from 'typeorm';

/** Only the properties with `@Field` can be reached by a form. */
@Entity('account')
export class Account {
  @PrimaryGeneratedColumn({ type: 'integer' }) @Field(to.int) id!: number;
  @Column('text') username!: string;
  /** The username as it is compared. Its unique index is what settles a race for a name. */
  @Column('text', { name: 'username_key' }) usernameKey!: string;
  /** Not loaded unless a query asks for it, so that it cannot slip into a page, a flash or JSON. */
  @Column('text', { name: 'password_hash', nullable: true, select: false }) passwordHash?: string | null;
  @Column('text') email!: string;
  @Column('integer') age!: number;
  @Column('text', { nullable: true }) @Field() @Required() @Size({ max: 100 }) forename!: string | null;
  @Column('text', { nullable: true }) @Field() @Required() @Size({ max: 100 }) surname!: string | null;
  @VersionColumn({ type: 'integer' }) version!: number;
}
