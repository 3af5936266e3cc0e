const tasks = [];

/** Runs `task` when the file's tests are done, so that several tests can share what `beforeAll` starts. */
export function atEndOfFile(task) {
  tasks.push(task);
}

export async function cleanUp() {
  for (const task of tasks.splice(0).reverse()) await task();
}
