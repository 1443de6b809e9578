package org.floq.core.spi.ode;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.floq.core.spi.input.BadInputException;
import org.floq.formula.spi.CompiledModel;
import org.floq.formula.spi.Definition;
import org.floq.formula.spi.Definition.Role;
import org.floq.formula.spi.FormulaException;
import org.floq.formula.spi.SourceLine;
import org.floq.formula.spi.SymbolTable;
import org.floq.krylov.spi.SparsePattern;

/**
 * All of an .ode file's model that does not depend on its parameters' values.
 *
 * @param text the file's text with its included files and its tables' values in place
 * @param options what the @ lines say
 * @param rows the differential equations, then the constraints
 * @param mass the values of M on the Jacobian's pattern
 */
record OdeFile(
    String name,
    String text,
    SymbolTable definitions,
    OdeOptions options,
    OdeWarnings warnings,
    List<Definition> rows,
    CompiledModel compiled,
    SparsePattern pattern,
    double[] mass) {

  /** Reads and compiles a text. Included files are sought beside {@code name}. */
  static OdeFile parse(String text, String name) {
    var source = new OdeSource(text, name);
    try {
      return compile(source, name, true);
    } catch (FormulaException | BadInputException e) {
      if (!ProseFilter.dropsStatements(source)) {
        throw e;
      }
      // XPPAUT would refuse what is left, so the dropped lines were meant to count.
      return compile(source, name, false);
    }
  }

  private static OdeFile compile(OdeSource source, String name, boolean literal) {
    var warnings = new OdeWarnings();
    var tables = new TableFiles(source.whole(), name, warnings);
    List<SourceLine> lines = ProseFilter.statements(source, literal, warnings);
    var statements = new StatementParser(ArrayExpansion.expand(lines), tables, warnings);
    warnOfInitialFormulas(statements.definitions, lines, warnings);
    SymbolTable definitions = statements.definitions;
    requireSquare(definitions, name);
    CompiledModel compiled = CompiledModel.of(name, definitions);
    // A faulty initial value is an error of the file, so it is reported now.
    compiled.initialState(definitions.parameterValues());
    SparsePattern pattern = SparsePattern.ofRows(compiled.jacobianColumns());
    List<Definition> rows = definitions.of(Role.VARIABLE, Role.CONSTRAINT);
    double[] mass = new double[pattern.entries()];
    for (int i = 0; i < rows.size(); i++) {
      mass[pattern.indexOf(i, i)] = rows.get(i).role() == Role.VARIABLE ? 1 : 0;
    }
    return new OdeFile(
        name,
        tables.text(),
        definitions,
        statements.options,
        warnings,
        rows,
        compiled,
        pattern,
        mass);
  }

  /** Outside an array, XPPAUT keeps a formula in x(0)= for the past of a delay equation. */
  private static void warnOfInitialFormulas(
      SymbolTable definitions, List<SourceLine> lines, OdeWarnings warnings) {
    Set<SourceLine> unexpanded = new HashSet<>(lines);
    for (Definition initial : definitions.of(Role.INITIAL)) {
      boolean plain = initial.formula().spelling().matches("(-\\()?-?\\d[\\d.E-]*\\)?");
      if (!plain && unexpanded.contains(initial.line())) {
        warnings.addForSeries(
            initial.line(),
            "floq evaluates the formula for %s(0). XPPAUT starts from its leading number, or from 0."
                .formatted(initial.name()));
      }
    }
  }

  private static void requireSquare(SymbolTable definitions, String name) {
    if (definitions.of(Role.VARIABLE).isEmpty()) {
      throw new BadInputException(
          name
              + ": there is no differential equation. Write one such as x'=-x, before any 'done'.");
    }
    int constraints = definitions.of(Role.CONSTRAINT).size();
    int unknowns = definitions.of(Role.ALGEBRAIC).size();
    if (constraints != unknowns) {
      Definition first = definitions.of(Role.CONSTRAINT, Role.ALGEBRAIC).get(0);
      throw first.error(
          "each 0= equation needs one solv unknown, but the file has %s and %s of them."
              .formatted(constraints, unknowns));
    }
  }
}
