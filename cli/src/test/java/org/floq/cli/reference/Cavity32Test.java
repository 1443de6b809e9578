package org.floq.cli.reference;

import static org.floq.cli.Cli.number;
import static org.floq.cli.reference.Results.assertHopf;
import static org.floq.cli.reference.Results.assertModuli;
import static org.floq.cli.reference.Results.file;
import static org.floq.cli.reference.Results.orbitAt;
import static org.floq.cli.reference.Results.point;
import static org.floq.cli.reference.Results.run;
import static org.junit.jupiter.api.Assertions.assertEquals;

import com.google.gson.JsonObject;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Independently computed values on 32×32. */
class Cavity32Test {
  private static final String[] MODULI = {
    "1 positive kept",
    "0.9721495 real broken",
    "0.8948950 pair kept",
    "0.8473728 real broken",
    "0.8277905 pair kept"
  };

  @Test
  void steadyFlow() {
    JsonObject steady = point("steady examples/cavity.toml --grid 32 --set Ra=1.8e6");
    assertEquals(7.854580602, number(steady, "measures/nusselt"), 1e-8);
    assertEquals(0.004297270, number(steady, "eigenvalues/0/re"), 1e-8);
    assertEquals(1.882106454, Math.abs(number(steady, "eigenvalues/0/im")), 1e-8);
  }

  @Test
  void hopfPointAndItsOrbitInEveryScheme(@TempDir Path folder) {
    JsonObject study =
        run(
            "continue examples/cavity.toml --grid 32 --range=1.7e6:2.1e6 --multipliers 0 --no-report --out %",
            folder);
    assertHopf(study, 1_778_275.5, 1.88286844);
    Path stored = file(folder, orbitAt(study, 2.1e6));
    assertModuli(point("floquet % --multipliers 7", stored), 1e-5, MODULI);
    JsonObject fourier = point("floquet % --scheme fourier -n 8 --multipliers 7", stored);
    assertEquals(3.178434447, number(fourier, "period"), 1e-7);
    assertModuli(fourier, 1e-5, MODULI);
    assertModuli(point("floquet % --scheme chebyshev -n 29 --multipliers 7", stored), 1e-5, MODULI);
    JsonObject coarse = point("floquet % --scheme fd -n 64 --multipliers 4", stored);
    JsonObject fine = point("floquet % --scheme fd -n 128 --multipliers 4", stored);
    assertEquals(
        4, (number(coarse, "period") - 3.178434447) / (number(fine, "period") - 3.178434447), 0.1);
    assertEquals(4, pairError(coarse) / pairError(fine), 0.1);
  }

  /** The first complex pair; the real multiplier before it is exact to the solver's tolerance. */
  private static double pairError(JsonObject orbit) {
    return number(orbit, "multipliers/2/modulus") - 0.8948950;
  }
}
