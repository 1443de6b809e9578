package org.floq.sem2d.internal;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;

/**
 * A sum of integrals against the test functions. Terms of a field that a problem lacks are passed
 * over.
 */
record WeakForm(List<LinearTerm> linear, List<QuadraticTerm> quadratic) {

  /** The integral of constant × test × trial. */
  record LinearTerm(Derivative test, double constant, Derivative trial) {}

  /**
   * The integral of constant × test × first × second. Terms of one test follow one another.
   *
   * @param linearised whether the first factor is always the state's, and only the second varies
   */
  record QuadraticTerm(
      Derivative test, double constant, Derivative first, Derivative second, boolean linearised) {
    QuadraticTerm(Derivative test, double constant, Derivative first, Derivative second) {
      this(test, constant, first, second, false);
    }

    int orderX() {
      return test.x() + first.x() + second.x();
    }

    int orderY() {
      return test.y() + first.y() + second.y();
    }
  }

  /** This form and a multiple of another, with like linear terms gathered. */
  WeakForm plus(double factor, WeakForm other) {
    List<LinearTerm> allLinear = new ArrayList<>(linear);
    other.linear.forEach(
        term -> allLinear.add(new LinearTerm(term.test(), factor * term.constant(), term.trial())));
    Map<List<Derivative>, Double> sums = new LinkedHashMap<>();
    allLinear.forEach(
        term -> sums.merge(List.of(term.test(), term.trial()), term.constant(), Double::sum));
    allLinear.clear();
    sums.forEach(
        (pair, constant) -> allLinear.add(new LinearTerm(pair.get(0), constant, pair.get(1))));
    List<QuadraticTerm> allQuadratic = new ArrayList<>(quadratic);
    for (QuadraticTerm term : other.quadratic) {
      allQuadratic.add(
          new QuadraticTerm(
              term.test(),
              factor * term.constant(),
              term.first(),
              term.second(),
              term.linearised()));
    }
    return new WeakForm(allLinear, allQuadratic);
  }

  /**
   * The form whose derivative is the transpose of this one's: test and trial functions change
   * places.
   */
  WeakForm transposed() {
    List<QuadraticTerm> swapped = new ArrayList<>();
    for (QuadraticTerm term : quadratic) {
      swapped.add(
          new QuadraticTerm(term.second(), term.constant(), term.first(), term.test(), true));
      swapped.add(
          new QuadraticTerm(term.first(), term.constant(), term.second(), term.test(), true));
    }
    swapped.sort(
        Comparator.comparing((QuadraticTerm term) -> term.test().field())
            .thenComparing(term -> term.test().x())
            .thenComparing(term -> term.test().y()));
    return new WeakForm(
        linear.stream()
            .map(term -> new LinearTerm(term.trial(), term.constant(), term.test()))
            .toList(),
        swapped);
  }

  /** The terms that involve no other fields than these unknowns have. */
  WeakForm within(Unknowns unknowns) {
    Predicate<Derivative> known = derivative -> unknowns.indexOf(derivative.field()) >= 0;
    List<LinearTerm> someLinear = new ArrayList<>(linear);
    someLinear.removeIf(term -> !known.test(term.test()) || !known.test(term.trial()));
    List<QuadraticTerm> someQuadratic = new ArrayList<>(quadratic);
    someQuadratic.removeIf(
        term ->
            !known.test(term.test()) || !known.test(term.first()) || !known.test(term.second()));
    return new WeakForm(someLinear, someQuadratic);
  }

  static WeakForm of(LinearTerm... terms) {
    return new WeakForm(List.of(terms), List.of());
  }
}
