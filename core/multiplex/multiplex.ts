/** The sections on air at one instant, which every derived view and every rule reads. */
import { isMisplaced } from '../profiles/pids.ts'
import { fieldsOf, toSection, type RawSection, type Section } from '../si/section.ts'
import type { TableDeclaration, TableFields } from '../si/table.ts'
import type { Context, Fields } from '../syntax/types.ts'

export class Multiplex {
  readonly context: Context
  readonly sections: readonly Section[]
  readonly #byTable: Map<TableDeclaration, Section[]>

  constructor(sections: readonly Section[], context: Context) {
    this.context = context
    this.sections = sections
    const placed = sections.filter(({ pid, bytes }) => !isMisplaced(context.standard, pid, bytes[0] ?? 0xff))
    this.#byTable = Map.groupBy(placed, ({ declaration }) => declaration)
  }

  static of(sections: readonly RawSection[], context: Context): Multiplex {
    return new Multiplex(
      sections.map((section) => toSection(section, context)),
      context,
    )
  }

  /** The complete sections of a table that are on its own PID. `tableId` narrows them, as to the actual stream. */
  all<T extends TableDeclaration>(declaration: T, tableId?: number): (TableFields<T> & { pid: number | null })[] {
    return (this.#byTable.get(declaration) ?? []).flatMap((section) => {
      const fields = fieldsOf(section, declaration)
      return fields && (tableId ?? section.bytes[0]) === section.bytes[0] ? [{ ...fields, pid: section.pid }] : []
    })
  }

  /** The same, without the sections that are announced as next and do not hold yet. */
  current<T extends TableDeclaration>(declaration: T, tableId?: number): (TableFields<T> & { pid: number | null })[] {
    return this.all(declaration, tableId).filter((section) => (section as Fields).current_next_indicator !== 0)
  }
}
