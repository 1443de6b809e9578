package org.floq.core.spi.ode;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.floq.core.spi.input.BadInputException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RefusalTest {
  private static String refusal(String text) {
    return assertThrows(BadInputException.class, () -> OdeEquations.parse(text, "a.ode"))
        .getMessage();
  }

  private static String lines(int count, IntFunction<String> line) {
    return IntStream.rangeClosed(1, count).mapToObj(line).collect(Collectors.joining("\n"));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      quoteCharacter = '"',
      textBlock =
          """
          y'=-DELAY(x,1); 'delay'
          y'=ran(1); 'ran'
          aux e=normal(0,1); 'normal'
          wiener w; 'wiener'
          global 1 x-1 {x=0}; 'global'
          markov z 2; 'markov'
          table w @ plane.tab; 'table @'
          volt u=1; 'volterra'
          u(t)=int{exp(-t)#x}; Volterra
          y'=int[.5]{1#x}; Volterra
          special k=conv(even,9,3,w,x); 'special'
          export {x} {y}; 'export'
          y(t+1)=y; a map
          @ meth=discrete; a map
          y'=alpah; Did you mean 'alpha'?
          y'=sqr(x); Did you mean 'sqrt'?
          y'=alpha(x+1); alpha*(...)
          y'=sin; is a function
          y'=sin(x,x); takes 1 argument, not 2
          y'=2x; expected an operator
          y'=(x; expected ')'
          y'=x); has no '('
          y'=x+; the line ends
          y'=1e999; too large
          y'=x'; cannot stand in a formula
          y''=y; first order
          y'=if(x>0)then(1); else
          y'=if(x-1>0)then(1)else(0); Add parentheses
          y'=if(x>alpha/2)then(1)else(0); Add parentheses
          y'=0<x<1; Add parentheses
          y'=-x>0; Add parentheses
          par beta=8/3; plain number
          par beta=8 / 3; plain number
          par beta=NaN; plain number
          par beta=2,5; not a comma
          par ALPHA=2; already on line 1 as 'alpha'
          par T=2; is the time
          init z=1; no differential equation
          x(0)=x+1; depends on itself
          x(0)=ln(0); Infinity
          q=q+1; in terms of itself
          !q=x; depends on a variable
          0=x; one solv unknown
          axu e=2*x; Did you mean 'aux'?
          y[0..3]'=x[j-1]; minus sign
          y'=[j]; needs a range
          y[1..n]'=1; not an index
          y[1..3'=1; has no ']'
          %[1..3]; not closed
          y'=shift(x,5); outside
          y'=sum(0,x)of(1); cannot depend
          y'=i'; only inside sum
          Lorenz/model; dx/dt
          #include missing.inc; no such file
          y[1..20001]'=1; limit of 20000
          y[1..99999999999]'=1; limit
          y'=sum(1,1e9)of(x); limit of 20000
          """)
  void theLineAndTheCauseAreNamed(String statement, String cause) {
    String message = refusal("par alpha=1\nx'=-\\\nx\n" + statement);
    assertTrue(message.startsWith("a.ode, line 4: ") && message.contains(cause), message);
  }

  @Test
  void aFileNeedsAnEquation() {
    assertTrue(refusal("").contains("no differential equation"));
    assertTrue(refusal("done\nx'=1").contains("no differential equation"));
  }

  @Test
  void modelsPastALimitAreRefused() {
    String[] models = {
      "x'=" + "(".repeat(100_000) + "x" + ")".repeat(100_000),
      "x'=" + "-".repeat(100_000) + "x",
      "x'=" + "x".repeat(101),
      "x'=1\n#" + " ".repeat(OdeLimits.FILE_BYTES),
      "%[1..20000]\n" + lines(11, i -> "x" + i + "_[j]'=1") + "\n%",
      "x'=q1\n" + lines(5000, i -> "q" + i + "=q" + (i + 1)),
      "x'=f900(x)\nf0(x)=x\n" + lines(900, i -> "f" + i + "(x)=f" + (i - 1) + "(x)"),
      "x'=f60(x)\nf0(x)=x\n" + lines(60, i -> "f%d(x)=f%d(f%<d(x))+1".formatted(i, i - 1)),
      "x'=sum(1,9999)of(sum(1,9999)of(sum(1,9999)of(0)))"
    };
    for (String model : models) {
      String message = refusal(model);
      assertTrue(message.contains("limit of"), message);
    }
  }

  @Test
  void modelsThatOnlyLookLargeAreRead() {
    String doubling = lines(100, i -> "f%d(x)=f%d(x)+f%<d(x)".formatted(i, i - 1));
    assertEquals(0x1p100, slope("x'=f100(x)\nf0(x)=x\n" + doubling));
    assertEquals(20_001, slope("x'=x" + "+x".repeat(20_000)));
    assertEquals(5001, slope("x'=q5000\nq0=x\n" + lines(5000, i -> "q" + i + "=x+q" + (i - 1))));
    assertEquals(1, slope("x'=" + "sin(0+1*".repeat(199) + "x" + ")".repeat(199)));
  }

  private static double slope(String text) {
    return OdeEquations.parse(text, "a.ode").jacobian(0, new double[1]).orElseThrow().get(0, 0);
  }
}
