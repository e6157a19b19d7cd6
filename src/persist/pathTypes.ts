/** A path leads through plain objects only, so it ends at any of these. */
type Leaf =
  | readonly unknown[]
  | ReadonlyMap<unknown, unknown>
  | ReadonlySet<unknown>
  | Date
  | ((...args: never[]) => unknown);

/** Deeper keys are not checked, which also ends the search in a recursive type. */
type MaxDepth = 5;

/** The lists of keys that lead to a field of `Value`. Each member of a union adds its own. */
type FieldPath<Value, Above extends unknown[] = []> = unknown extends Value
  ? readonly string[]
  : Value extends Leaf
    ? never
    : Value extends object
      ? Above['length'] extends MaxDepth
        ? readonly string[]
        : {
            [Key in keyof Value]-?: Key extends string | number
              ? readonly [`${Key}`] | readonly [`${Key}`, ...FieldPath<Value[Key], [...Above, Key]>]
              : never;
          }[keyof Value]
      : never;

export type SliceName<State> = unknown extends State
  ? string
  : State extends Leaf
    ? never
    : `${keyof State & (string | number)}`;

/** A top-level key, or the keys that lead to a field. With no `State`, any will do. */
export type Path<State = unknown> = unknown extends State
  ? string | readonly string[]
  : SliceName<State> | FieldPath<State>;
