// zod compiles its schemas with `new Function` unless told not to, which our Content-Security-Policy
// forbids. It reads this global, so pages without a form need not load it just to say so.
Object.assign(globalThis, { __zod_globalConfig: { jitless: true } });
