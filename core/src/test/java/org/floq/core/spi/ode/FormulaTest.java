package org.floq.core.spi.ode;

import static org.junit.jupiter.api.Assertions.assertEquals;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Each formula is tried compiled, with a variable x = 2, and folded, with a number x = 2. */
class FormulaTest {
  private static void assertValue(double expected, String formula, double tolerance) {
    for (String head : new String[] {"x'=0\ninit x=2\n", "y'=0\nnumber x=2\n"}) {
      OdeEquations model = OdeEquations.parse(head + "aux e=" + formula, "a.ode");
      double value = model.auxiliaryValues(0.25, model.initialState())[0];
      assertEquals(expected, value, tolerance * Math.abs(expected), formula);
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      textBlock =
          """
          x^3^2; 64
          -x^2; -4
          x**-1*3; 1.5
          3*-x; -6
          1--x; 3
          12/x/3; 2
          1-x-3; -4
          (-x)^3; -8
          x^0.5^2; 2
          x^17; 131072
          1.e1+.5E+1*x-2e-1; 19.8
          4*t+cos(PI*x); 2
          log(exp(x))+LN(1)+log10(50*x); 4
          mod(-7,x+1); 2
          mod(7,-x); 1
          flr(-x/4)+10*ceil(x/4); 9
          heav(x-2)+10*heav(-x); 1
          sign(x-2)+10*sign(-x); -10
          atan2(x,0)/pi; 0.5
          max(x,3)*10+min(x,3); 32
          x>1&x<3; 1
          x<1&x<3|x==2; 1
          x^2>=4; 1
          x>-1; 1
          (x<=1)+(x!=1)*5; 5
          not(x)+not(x-2)*3; 3
          1+x&3*4; 5
          3*if(x>1)then(x)else(ln(-x))^2; 12
          IF (x<1) THEN (1) ELSE (if(x<3)then(7)else(9)); 7
          sum(1,10.9)of(i')*x; 110
          sum(1,0)of(x)+1; 1
          sum(1,3)of(i'*sum(1,i')of(x)); 28
          """)
  void meansWhatItDoesInXppaut(String formula, double expected) {
    assertValue(expected, formula, 1e-15);
  }

  /** Independently computed, with mpmath. */
  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      textBlock =
          """
          erf(x/4); 0.5204998778130465
          erf(-x); -0.9953222650189527
          erfc(3*x); 2.1519736712498913e-17
          lgamma(x+2.5); 2.4537365708424423
          lgamma(0.5-x); 0.860047015376481
          besselj(0,x); 0.22389077914123567
          besselj(3,-x); -0.12894324947440206
          besselj(-1,40*x); 0.056057296675712576
          besselj(30,x); 3.6502562664740974e-33
          besselj(1,x/1e6); 9.999999999995e-07
          bessely(0,x); 0.5103756726497451
          bessely(1,x/1e5); -31830.988691181057
          bessely(-3,x); 1.1277837768404277
          bessely(2,50*x); 0.07683686712502795
          besseli(0,x); 2.2795853023360673
          besseli(3,-20*x); -1.329145566473366e+16
          """)
  void specialFunctionsAreAccurate(String formula, double expected) {
    assertValue(expected, formula, 1e-13);
  }
}
