package org.floq.examples;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.ByteArrayOutputStream;
import java.io.PrintStream;
import org.junit.jupiter.api.Test;

class LorenzTest {
  /** Viswanath 2003 gives the first; the three add up to the trace, -41/3. */
  @Test
  void theProgramPrintsThreeExponents() {
    PrintStream console = System.out;
    var printed = new ByteArrayOutputStream();
    try {
      System.setOut(new PrintStream(printed, true, UTF_8));
      Lorenz.main(new String[] {"../lorenz.ode"});
    } finally {
      System.setOut(console);
    }
    double[] exponents = printed.toString(UTF_8).lines().mapToDouble(Double::parseDouble).toArray();
    assertEquals(3, exponents.length);
    assertEquals(0.99465, exponents[0], 1e-6);
    assertEquals(0, exponents[1], 1e-6);
    assertEquals(-41.0 / 3 - 0.99465, exponents[2], 5e-3);
  }
}
