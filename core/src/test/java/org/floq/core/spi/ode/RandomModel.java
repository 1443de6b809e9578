package org.floq.core.spi.ode;

import java.util.List;
import java.util.Locale;
import java.util.SplittableRandom;
import java.util.function.ToDoubleFunction;

/**
 * A random smooth model in x, y and a, as text and as plain Java. One seed fixes the equations and
 * another their spelling.
 */
final class RandomModel {
  private static final List<String> NAMES = List.of("x", "y", "a", "t");

  private final SplittableRandom shape;
  private final SplittableRandom spelling;
  private final List<Term> rates;

  /** A formula, how tightly it binds, and its value at {x, y, a, t}. */
  private record Term(String text, int level, ToDoubleFunction<double[]> value) {
    double at(double[] inputs) {
      return value.applyAsDouble(inputs);
    }
  }

  RandomModel(long shapeSeed, long spellingSeed) {
    shape = new SplittableRandom(shapeSeed);
    spelling = new SplittableRandom(spellingSeed);
    rates = List.of(term(4), term(4));
  }

  double rate(int row, double[] inputs) {
    return rates.get(row).at(inputs);
  }

  String text() {
    String end = any("\n", "\r\n", " # x'=1\n", "\n\n\" note\n", "\r");
    return String.join(
        end,
        any("par ", "p ", "PARAM\t", "params ") + cased("a") + any("=", " = ") + any(".5", "5e-1"),
        any("x'=", "dx/dt = ", "DX/DT=") + rates.get(0).text(),
        any("y' =", "  dY/dt=") + rates.get(1).text(),
        any("init x=1,y=2", "i x=1 y=2", "x(0)=1" + end + "Y(0) = 2."),
        any("done", "d", "DONE\njunk", ""));
  }

  private Term term(int depth) {
    if (depth == 0) {
      int index = shape.nextInt(5);
      double number = shape.nextInt(8) / 4.0;
      return index == 4
          ? new Term(number + any("", "0", "e0", "E+00"), 3, in -> number)
          : new Term(cased(NAMES.get(index)), 3, in -> in[index]);
    }
    Term a = term(depth - 1);
    Term b = term(shape.nextInt(depth));
    Term positive = new Term("2+" + call("cos", b), 0, in -> 2 + Math.cos(b.at(in)));
    return switch (shape.nextInt(9)) {
      case 0 -> new Term(infix(a, "+", b, 0), 0, in -> a.at(in) + b.at(in));
      case 1 -> new Term(infix(a, "-", b, 0), 0, in -> a.at(in) - b.at(in));
      case 2 -> new Term(infix(a, "*", b, 1), 1, in -> a.at(in) * b.at(in));
      case 3 -> new Term(infix(a, "/", positive, 1), 1, in -> a.at(in) / positive.at(in));
      case 4 -> new Term("-" + operand(a, 2), 1, in -> -a.at(in));
      case 5 -> new Term(operand(a, 3) + any("^", "**") + "2", 2, in -> a.at(in) * a.at(in));
      case 6 ->
          new Term(
              operand(positive, 3) + any("^", "**") + call("tanh", a),
              2,
              in -> Math.pow(positive.at(in), Math.tanh(a.at(in))));
      case 7 -> new Term(call("sqrt", positive), 3, in -> Math.sqrt(positive.at(in)));
      default -> new Term(call("sin", a), 3, in -> Math.sin(a.at(in)));
    };
  }

  private String infix(Term left, String sign, Term right, int level) {
    return operand(left, level + 1) + gap() + sign + gap() + operand(right, level + 1);
  }

  private String operand(Term term, int level) {
    return term.level() < level || spelling.nextInt(8) == 0 ? "(" + term.text() + ")" : term.text();
  }

  private String call(String name, Term argument) {
    return cased(name) + gap() + "(" + argument.text() + gap() + ")";
  }

  private String gap() {
    return any("", "", " ", "\t", "\\\n", " \\ \n  ");
  }

  private String cased(String name) {
    return any(name, name.toUpperCase(Locale.ROOT));
  }

  private String any(String... choices) {
    return choices[spelling.nextInt(choices.length)];
  }
}
