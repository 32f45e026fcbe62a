export type { Converter, Notation } from './binding/converter.js';
export { Field } from './binding/field.js';
export { to } from './binding/to.js';
export type { Bindings } from './context.js';
export {
  Attribute,
  Bean,
  Body,
  Context,
  Cookie,
  Data,
  defineArgument,
  Header,
  Param,
  PathParam,
  Session,
  Valid,
} from './controller/argument-decorators.js';
export {
  Controller,
  Delete,
  Get,
  Model,
  OnException,
  Patch,
  Post,
  Put,
  Request,
} from './controller/route-decorators.js';
export type { DataAdapter } from './data/data-adapter.js';
export * from './formbean.js';
export type { Cookies } from './http/cookies.js';
export { HttpError } from './http/http-error.js';
export { UploadedFile } from './http/uploaded-file.js';
export type { Logger } from './logger.js';
export type { Interceptor } from './pipeline/interceptor.js';
export type { ErrorPageProps } from './results/error-page.js';
export type { Result } from './results/result.js';
export { file, forward, json, redirect, status, stream, text, view } from './results/results.js';
export { type Href, route } from './routing/route-url.js';
export { Check } from './validation/check.js';
export { CheckBean } from './validation/check-bean.js';
export type { Errors, Notices } from './validation/problem-list.js';
export {
  After,
  AssertFalse,
  AssertTrue,
  Before,
  DecimalMax,
  DecimalMin,
  Digits,
  Future,
  FutureOrPresent,
  Max,
  Min,
  NotNull,
  Null,
  On,
  Past,
  PastOrPresent,
  Pattern,
  Required,
  SameAs,
  Size,
  Step,
} from './validation/rule-decorators.js';
