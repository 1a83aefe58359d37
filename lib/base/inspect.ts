/** What Node hands to a class that shows itself in `console.log`. */
export type Inspect = (value: unknown, options: object) => string
