package org.floq.core.spi.ode;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Map;
import java.util.SplittableRandom;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.floq.core.spi.input.BadInputException;

class ParserPropertiesTest {
  private static final String[] PIECES =
      ("x~y~a~t~0~1e9~.~..~'~=~(~)~[~]~[j]~[1..3]~[j-2]~%~%[0..1]\n~\n~\\~ ~,~;~-~^~*~/~<~&~!~@~#~"
              + "\"~{~\0~é~\uD83D~par ~aux ~init ~solv ~0=~(0)~if(~)then(~)else(~sum(0,a)of(~i'~not ~"
              + "shift(x,~besselj(a,~bessely(9,~lgamma(~erf(1/0)~f(x)=~f(~total=~dx/dt~#include ~%s")
          .split("~");

  @Property(seed = "1", tries = 150)
  void everySpellingReadsTheSame(@ForAll long shape, @ForAll long spelling) {
    var random = new RandomModel(shape, spelling);
    OdeEquations model = OdeEquations.parse(random.text(), "a.ode");
    Map<String, String> description = model.description();
    assertEquals(
        OdeEquations.parse(new RandomModel(shape, 0).text(), "b.ode").description(), description);
    String printed = "par a=.5\nx'=" + description.get("x'") + "\ny'=" + description.get("y'");
    double[] inputs = {1, 2, 0.5, 0.3};
    double[] expected = {random.rate(0, inputs), random.rate(1, inputs)};
    double size = 1 + Math.abs(expected[0]) + Math.abs(expected[1]);
    for (OdeEquations read : new OdeEquations[] {model, OdeEquations.parse(printed, "c.ode")}) {
      double[] rate = new double[2];
      read.evaluate(0.3, model.initialState(), rate);
      assertArrayEquals(expected, rate, 1e-13 * size);
    }
  }

  @Property(seed = "2", tries = 2000)
  void junkGivesAModelOrOneLineOfError(@ForAll long seed, @ForAll boolean fromModel) {
    var random = new SplittableRandom(seed);
    var text = new StringBuilder(fromModel ? new RandomModel(seed, seed).text() : "p a=2\nx'=x\n");
    for (int edits = random.nextInt(1, fromModel ? 3 : 9); edits > 0; edits--) {
      int at = fromModel ? random.nextInt(text.length()) : text.length();
      text.replace(at, at + random.nextInt(3), PIECES[random.nextInt(PIECES.length)]);
    }
    try {
      OdeEquations model = OdeEquations.parse(text.toString(), "a.ode");
      assertEquals(model.dimension(), model.jacobian(0, model.initialState()).get().numRows());
    } catch (BadInputException e) {
      assertTrue(e.getMessage().startsWith("a.ode") && e.getMessage().lines().count() == 1);
    }
  }
}
