// Runs before each unit test file. The files share a process, so that the packages are loaded only once.
import { vi } from 'vitest';

// The project's own modules are run anew. So each file has its own formbean, with an empty class registry, and each
// support module registers its `afterAll` again.
vi.resetModules();

vi.useRealTimers();
vi.unstubAllEnvs();
vi.unstubAllGlobals();
vi.restoreAllMocks();

// class-validator keeps the rules of every class here, and makes a new store when it finds none.
delete globalThis.classValidatorMetadataStorage;
