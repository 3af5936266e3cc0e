export function GET(): Response {
  return new Response(
    `<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 32 32"><rect width="32" height="32" rx="6" fill="#9d2f21"/><path d="M8 9h16M8 16h16M8 23h9" stroke="#fff" stroke-width="3"/></svg>`,
  );
}
