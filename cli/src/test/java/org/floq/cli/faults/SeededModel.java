package org.floq.cli.faults;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.function.UnaryOperator;
import org.floq.core.Bifurcation;

/**
 * A model in the parameter p with random coefficients and known events, and the changes of its form
 * that must leave those as they are.
 *
 * @param events the values of p, by kind
 */
record SeededModel(List<Variable> variables, double from, double to, List<Known> events) {
  record Variable(String name, String rate, double initial) {}

  /** An event of the steady branch, or of the orbits. */
  record Known(boolean orbit, Bifurcation kind, double value) {}

  /** One of the families below, each with close pairs among its events. */
  static SeededModel of(long seed, Random random) {
    return switch ((int) (seed % 4)) {
      case 0 -> cusp(random);
      case 1 -> foldOfOrbits(random);
      case 2 -> windows(random);
      default -> doubling(random);
    };
  }

  /** The S-shaped branch p = x³ − a x, with orbits of radius² (x − h)(k − x) along a part of it. */
  private static SeededModel cusp(Random random) {
    double a = between(random, 1e-3, 1);
    double fold = Math.sqrt(a / 3);
    double h = -fold - between(random, 1e-2, 0.3);
    double k = fold + between(random, 1e-2, 0.3);
    List<Variable> variables =
        new ArrayList<>(
            oscillator(text("(x-(%s))*(%s-x)-(u^2+v^2)", h, k), between(random, 0.5, 3)));
    variables.add(new Variable("x", text("p+%s*x-x^3", a), -1.5));
    List<Known> events = new ArrayList<>();
    for (double x : new double[] {h, k}) {
      events.add(new Known(false, Bifurcation.HOPF, x * x * x - a * x));
    }
    for (boolean orbit : new boolean[] {false, true}) {
      events.add(new Known(orbit, Bifurcation.FOLD, 2 * a * fold / 3));
      events.add(new Known(orbit, Bifurcation.FOLD, -2 * a * fold / 3));
    }
    return new SeededModel(variables, -1 - random.nextDouble(), 1 + random.nextDouble(), events);
  }

  /** Orbits with p = r⁴ − b r², whose fold has a branch point beside it at r² = c. */
  private static SeededModel foldOfOrbits(Random random) {
    double b = between(random, 0.5, 1.5);
    double c = b / 2 + (random.nextBoolean() ? 1 : -1) * between(random, 1e-3, 0.1);
    List<Variable> variables =
        new ArrayList<>(oscillator(text("p+%s*(u^2+v^2)-(u^2+v^2)^2", b), between(random, 1, 3)));
    variables.add(new Variable("z", text("%s*(u^2+v^2-%s)*z-z^3", between(random, 0.1, 2), c), 0));
    return new SeededModel(
        variables,
        -1 - random.nextDouble(),
        0.3 + random.nextDouble(),
        List.of(
            new Known(false, Bifurcation.HOPF, 0),
            new Known(true, Bifurcation.FOLD, -b * b / 4),
            new Known(true, Bifurcation.BRANCH_POINT, c * c - b * c)));
  }

  /**
   * A steady state with two narrow windows of instability, and a third mode that crosses nearby.
   */
  private static SeededModel windows(Random random) {
    List<Variable> variables = new ArrayList<>();
    List<Known> events = new ArrayList<>();
    double centre = 0;
    for (String name : List.of("x", "y")) {
      centre = 1.9 * random.nextDouble() - 0.95;
      double half = between(random, 1e-4, 3e-2);
      variables.add(
          new Variable(
              name,
              text("(%s-sin(p-(%s))^2)*%s-%s^3", Math.pow(Math.sin(half), 2), centre, name, name),
              0));
      events.add(new Known(false, Bifurcation.BRANCH_POINT, centre - half));
      events.add(new Known(false, Bifurcation.BRANCH_POINT, centre + half));
    }
    double near = centre + between(random, 1e-4, 3e-2);
    variables.add(
        new Variable("z", text("%s*(p-(%s))*z-z^3", random.nextBoolean() ? 1 : -1, near), 0));
    events.add(new Known(false, Bifurcation.BRANCH_POINT, near));
    return new SeededModel(variables, -1, 1, events);
  }

  /**
   * Orbits of radius² p. In a frame that turns half as fast as they do, (y, z) has the growth rates
   * −d ± r, so its multiplier is −1 at p = d². A pair (m, n) crosses close by.
   */
  private static SeededModel doubling(Random random) {
    double d = between(random, 0.4, 0.8);
    double torus = d * d + (random.nextBoolean() ? 1 : -1) * between(random, 1e-4, 0.1);
    List<Variable> variables = new ArrayList<>(oscillator("p-(u^2+v^2)", 2));
    variables.add(new Variable("y", text("-%s*y-z+u*y+v*z", d), 0));
    variables.add(new Variable("z", text("-%s*z+y+v*y-u*z", d), 0));
    variables.add(new Variable("m", text("(u^2+v^2-%s)*m-0.7*n", torus), 0));
    variables.add(new Variable("n", text("(u^2+v^2-%s)*n+0.7*m", torus), 0));
    return new SeededModel(
        variables,
        -random.nextDouble() - 0.1,
        0.8 + random.nextDouble(),
        List.of(
            new Known(false, Bifurcation.HOPF, 0),
            new Known(true, Bifurcation.PERIOD_DOUBLING, d * d),
            new Known(true, Bifurcation.NEIMARK_SACKER, torus)));
  }

  private static List<Variable> oscillator(String growth, double frequency) {
    return List.of(
        new Variable("u", text("(%s)*u-%s*v", growth, frequency), 0),
        new Variable("v", text("(%s)*v+%s*u", growth, frequency), 0));
  }

  SeededModel reordered(Random random) {
    List<Variable> shuffled = new ArrayList<>(variables);
    Collections.shuffle(shuffled, random);
    return with(shuffled);
  }

  /** Each variable in a unit of its own; two units differ by a factor of up to 1e6. */
  SeededModel rescaled(Random random) {
    SeededModel model = this;
    double least = between(random, 1e-6, 1);
    for (Variable scaled : variables) {
      String name = scaled.name();
      double factor = least * between(random, 1, 1e6);
      model =
          model.mapped(
              old -> {
                String rate =
                    old.rate().replaceAll("\\b" + name + "\\b", text("(%s/%s)", name, factor));
                return old.name().equals(name)
                    ? new Variable(name, text("%s*(%s)", factor, rate), factor * old.initial())
                    : new Variable(old.name(), rate, old.initial());
              });
    }
    return model;
  }

  SeededModel inOtherTime(Random random) {
    double factor = between(random, 1e-6, 1e6);
    return mapped(
        old -> new Variable(old.name(), text("%s*(%s)", factor, old.rate()), old.initial()));
  }

  SeededModel backwards() {
    return new SeededModel(variables, to, from, events);
  }

  SeededModel withStableVariable(Random random) {
    double level = random.nextBoolean() ? 0 : between(random, 1e-2, 1e3);
    return adding(
        new Variable("extra", text("%s*(%s-extra)", between(random, 1e-4, 1e3), level), level));
  }

  /** One more variable, whose sum with another is conserved. */
  SeededModel withConservedCopy(Random random) {
    Variable original = variables.get(random.nextInt(variables.size()));
    return adding(new Variable("copy", "-(" + original.rate() + ")", random.nextDouble()));
  }

  List<String> lines() {
    List<String> lines = new ArrayList<>(List.of("par p=" + from));
    for (Variable variable : variables) {
      lines.add(variable.name() + "'=" + variable.rate());
      lines.add("init " + variable.name() + "=" + variable.initial());
    }
    return lines;
  }

  /** A number whose logarithm is uniform. */
  static double between(Random random, double low, double high) {
    return low * Math.pow(high / low, random.nextDouble());
  }

  private SeededModel adding(Variable variable) {
    List<Variable> more = new ArrayList<>(variables);
    more.add(variable);
    return with(more);
  }

  private SeededModel mapped(UnaryOperator<Variable> change) {
    return with(variables.stream().map(change).toList());
  }

  private SeededModel with(List<Variable> others) {
    return new SeededModel(others, from, to, events);
  }

  private static String text(String format, Object... values) {
    return String.format(Locale.ROOT, format, values);
  }
}
