import { preview } from './preview';

export const PUBLISHING_JOBS = { preview };
