export type { Page, Section, TestFile } from './page-api.js';
export { createVisitor, type Visitor, type VisitorOptions } from './visitor.js';
