// The build writes this module from the target list in package.json.
import type * as Binding from './binding'

export type Fail = (error: Error) => void

/** The two places where a platform's addon may be: beside this code, or in a package of its own. */
interface Places {
  beside(fail: Fail): typeof Binding | undefined
  packaged(fail: Fail): [version: string, addon: typeof Binding] | undefined
}

export declare const version: string
export declare const platforms: Record<string, Places>
