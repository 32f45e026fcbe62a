import {
  Check,
  Context,
  Controller,
  Data,
  file,
  Get,
  Param,
  Post,
  redirect,
  route,
  status,
  to,
  type UploadedFile,
  view,
} from 'formbean';
import type { DataSource } from 'typeorm';
import { type Avatars, isPicture } from './avatars.js';
import { Profile } from './profile.js';
import { ProfilePage } from './profile-page.js';

const picture = to.file.with({ maxSize: '2mb', accept: ['image/png', 'image/jpeg', 'image/webp'] });

@Controller('/accounts/profile/{id}')
export class ProfileController {
  constructor(
    private readonly database: DataSource,
    private readonly avatars: Avatars,
  ) {}

  /** A profile's row is made when it is first needed. A controller's own hook runs after the app's guards. */
  async preBinding({ params }: Context): Promise<void> {
    const id = Number(params.id);
    if (await this.database.manager.existsBy(Profile, { id })) return;
    await this.database
      .createQueryBuilder()
      .insert()
      .into(Profile)
      .values({ id })
      .orIgnore()
      .updateEntity(false)
      .execute();
  }

  @Get('/', { name: 'profile' })
  form(@Data(Profile, 'profile') _profile: Profile) {
    return view(ProfilePage);
  }

  @Post('/', { onError: ProfilePage })
  async save(
    @Param('avatar', picture) @Check({ is: isPicture, message: 'avatar.notPicture' }) avatar: UploadedFile | undefined,
    @Data(Profile, 'profile') profile: Profile,
    @Context() { save, notices }: Context,
  ) {
    const before = profile.avatar;
    if (avatar) profile.avatar = await this.avatars.add(avatar);
    try {
      await save(profile);
    } catch (error) {
      if (avatar) await this.avatars.remove(profile.avatar);
      profile.avatar = before;
      throw error;
    }
    if (avatar) await this.avatars.remove(before);
    notices.add('profile.saved');
    return redirect(route('profile', { id: profile.id }));
  }

  @Get('/avatar')
  avatar(@Data(Profile, 'profile') { avatar }: Profile) {
    return avatar ? file(this.avatars.directory, avatar).header('Cache-Control', 'private, no-cache') : status(404);
  }
}
