import { ValidateIf } from 'class-validator';
import { DecimalMax, DecimalMin, Field, Past, Required, Size, to } from 'formbean';
import { Column, Entity, PrimaryColumn, VersionColumn } from 'typeorm';

const COUNTRIES = ['at', 'de', 'ch', 'gb', 'us', 'other'] as const;
const LANGUAGES = ['ar', 'zh', 'en', 'fr', 'de', 'es'] as const;
const INTERESTS = ['design', 'development', 'research', 'writing'] as const;
const CONTACTS = ['email', 'phone', 'none'] as const;

class Job {
  @Field() @Required() @Size({ max: 100 }) company!: string;
  @Field(to.date) @Required() @Past() started!: string;
  @Field(to.boolean) current?: boolean;
}

@Entity('profile')
export class Profile {
  /** The account's id. */
  @PrimaryColumn('integer') id!: number;

  /** The picture's name in the avatar folder. */
  @Column('text', { nullable: true }) avatar!: string | null;

  @Column('text', { nullable: true }) @Field() @Size({ max: 500 }) about!: string | null;

  @Column('text', { nullable: true }) @Field(to.date) @Past() birthday!: string | null;

  @Column('text', { nullable: true }) @Field(to.url) website!: string | null;

  @Column('text', { nullable: true }) @Field(to.oneOf(COUNTRIES)) country!: (typeof COUNTRIES)[number] | null;

  @Column('simple-json', { nullable: true })
  @Field(to.list(to.oneOf(LANGUAGES)))
  @Size({ max: LANGUAGES.length })
  languages!: (typeof LANGUAGES)[number][] | null;

  @Column('simple-json', { nullable: true })
  @Field(to.list(to.oneOf(INTERESTS)))
  @Size({ max: 3 })
  interests!: (typeof INTERESTS)[number][] | null;

  @Column('text', { nullable: true, name: 'hourly_rate' })
  @Field(to.money('EUR'))
  @DecimalMin('0.01')
  @DecimalMax('9999.99')
  hourlyRate!: string | null;

  @Column('text', { nullable: true }) @Field(to.oneOf(CONTACTS)) contact!: (typeof CONTACTS)[number] | null;

  @Column('text', { nullable: true, name: 'call_after' })
  @Field(to.time)
  @ValidateIf((profile: Profile) => profile.contact === 'phone')
  @Required()
  callAfter!: string | null;

  @Column('boolean', { default: false }) @Field(to.boolean) newsletter!: boolean;

  @Column('simple-json', { nullable: true }) @Field(to.list(to.bean(Job))) @Size({ max: 5 }) jobs!: Job[] | null;

  @VersionColumn({ type: 'integer' }) version!: number;
}
