package org.floq.core.spi.ode;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.floq.formula.spi.Definition;
import org.floq.formula.spi.Definition.Role;
import org.floq.formula.spi.Formula;
import org.floq.formula.spi.LineScanner;
import org.floq.formula.spi.SourceLine;
import org.floq.formula.spi.SymbolTable;

/**
 * The options of a file's @ lines. Each is used, named in a warning, or known to leave the solution
 * as it is. As in XPPAUT, a name counts by its first letters, and the last value holds.
 */
final class OdeOptions {
  /** The options that floq acts on. */
  private static final List<String> READ =
      List.of(
          "total", "t0", "dt", "trans", "fold", "tor_per", "meth", "poimap", "range", "autoeval");

  /** The options of XPPAUT's windows, its files, its solvers' accuracy and AUTO. */
  private static final List<String> IDLE =
      List.of(
          ("atol auto back band bell big bound but color delay dfdraw dfgrid dll_ ds dtmax dtmin dwcolor eps"
                  + " forecolor grads height jac_eps logfile lt maxstor multiwin mwcolor ncdraw ncol newt_"
                  + " njmp nmax nmesh normm nout nplot npr ntst output parm phi plotfmt poipln poisgn poistop"
                  + " poivar postprocess ps_ quiet rangehigh rangelow rangeoldic rangeover rangereset"
                  + " rangestep runnow s1 s2 s3 sec seed shi simplot slo small smc spc stoch theta tol"
                  + " tutorial uec umc upc vmaxpts width xhi xlo xmax xmin xnc xp yhi ylo ymax ymin ync yp"
                  + " zmax zmin zp hist spec axes")
              .split(" "));

  private final Map<String, Double> numbers = new LinkedHashMap<>();
  private final Map<String, SourceLine> folded = new LinkedHashMap<>();
  private final List<String> angles = new ArrayList<>();
  private final OdeWarnings warnings;

  OdeOptions(OdeWarnings warnings) {
    this.warnings = warnings;
  }

  /** The positive values of total, dt, trans and tor_per, and t0 unless it is 0. */
  Map<String, Double> numbers() {
    return numbers;
  }

  /** The time at which the initial values hold. */
  double startTime() {
    return numbers.getOrDefault("t0", 0.0);
  }

  /** The variables that "fold" names, spelled as in their equations. */
  List<String> angles() {
    return angles;
  }

  /** A whole turn of the {@link #angles}: "tor_per", or else 2 pi. */
  double turn() {
    return numbers.getOrDefault("tor_per", 2 * Math.PI);
  }

  /** The options that floq uses, in a canonical spelling. */
  Map<String, String> description() {
    Map<String, String> description = new TreeMap<>();
    numbers.forEach(
        (name, value) -> description.put("@ " + name, new Formula.Literal(value).spelling()));
    if (!angles.isEmpty()) {
      description.put(
          "@ fold", String.join(",", angles.stream().map(LineScanner::key).sorted().toList()));
    }
    return description;
  }

  /** Reads a line from just after its @. */
  void read(LineScanner scanner) {
    while (NumberList.skipSeparators(scanner)) {
      String name = LineScanner.key(scanner.until("=,;"));
      String option = known(name);
      if (!scanner.accept("=")) {
        if (!IDLE.contains(option)) {
          passOver(scanner.line(), "'" + LineScanner.shortened(name) + "' has no value");
        }
        continue;
      }
      switch (option) {
        case "total", "dt", "trans" ->
            number(option, NumberList.value(option, scanner, ".+", warnings), scanner.line());
        case "t0", "tor_per" -> number(option, NumberList.value(option, scanner), scanner.line());
        default -> word(option, name, LineScanner.key(scanner.until(",;")), scanner.line());
      }
    }
  }

  /** Looks up the angles, once all the variables are known. */
  void resolve(SymbolTable definitions) {
    folded.forEach(
        (key, line) -> {
          Definition variable = definitions.value(key);
          if (variable != null && variable.role() == Role.VARIABLE) {
            angles.add(variable.name());
            warnings.addForSeries(
                line, "'fold' is for orbits: the series does not wrap its angles.");
          } else {
            passOver(line, "fold=" + LineScanner.shortened(key) + " names no variable");
          }
        });
  }

  /** The longest known name that this one starts with, or else the empty one. */
  private static String known(String name) {
    return Stream.concat(READ.stream(), IDLE.stream())
        .filter(name::startsWith)
        .reduce("", (a, b) -> b.length() > a.length() ? b : a);
  }

  private void number(String option, double value, SourceLine line) {
    boolean spelledForXppaut =
        line.text().matches("(?i)@\\S*[ ,](.*[ ,])?" + option + "\\w*=\\S.*");
    if (!spelledForXppaut && !option.equals("dt") && !option.equals("trans")) {
      warnings.addForSeries(
          line,
          "floq uses '%s', but XPPAUT does so only with a space after @ and none around =."
              .formatted(option));
    }
    if (value < 0 && (option.equals("dt") || option.equals("total"))) {
      warnings.addForSeries(
          line,
          "the sign of '%s' is passed over: floq integrates forwards in time.".formatted(option));
    }
    if (option.equals("trans") && value != 0) {
      warnings.addForSeries(line, "'trans' is passed over: the series includes the transient.");
    }
    if (value != 0) {
      numbers.put(option, option.equals("t0") ? value : Math.abs(value));
    } else if (option.equals("t0")) {
      numbers.remove(option);
    } else if (option.equals("total") || option.equals("tor_per")) {
      passOver(line, option + " is 0");
    }
  }

  private void word(String option, String name, String value, SourceLine line) {
    switch (option) {
      case "fold" -> folded.put(value, line);
      case "meth" -> method(value, line);
      case "poimap" -> {
        if (value.matches("[msp].*")) {
          warnings.addForSeries(
              line,
              "'poimap' is passed over: floq gives the whole series, not a Poincare section.");
        }
      }
      case "range" -> {
        if (!value.equals("0")) {
          warnings.addForSeries(
              line, "'range' is passed over: floq integrates once. Change a value with --set.");
        }
      }
      case "autoeval" -> {
        if (value.equals("0")) {
          warnings.add(line, "'autoeval=0' is passed over: tables always follow the parameters.");
        }
      }
      case "" -> passOver(line, "'" + LineScanner.shortened(name) + "' is not one of XPPAUT's");
      default -> {}
    }
  }

  private void method(String value, SourceLine line) {
    if (value.startsWith("d")) {
      throw line.refusal("meth=discrete", "a map, not a differential equation");
    }
    // Euler's three methods and the symplectic one take fixed steps of low order.
    if (value.matches("[emby].*")) {
      warnings.addForSeries(
          line,
          "'meth=%s' is passed over: floq controls its error, so XPPAUT's series may differ."
              .formatted(LineScanner.shortened(value)));
    }
  }

  private void passOver(SourceLine line, String why) {
    warnings.add(line, "the option " + why + ", and is passed over.");
  }
}
