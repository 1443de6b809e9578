package org.floq.runs.spi.store;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.google.gson.JsonArray;
import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.util.List;
import java.util.Map;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.floq.core.spi.model.Mode;
import org.floq.core.spi.model.SectorId;
import org.floq.core.spi.model.Spectrum;
import org.floq.core.spi.study.PointId;
import org.floq.core.spi.time.TimeLayout;
import org.floq.runs.spi.model.Spelling;
import org.junit.jupiter.api.Test;

class ResultsTest {
  private static final List<Mode> MODES =
      List.of(
          mode(0, 0, false, true),
          mode(Math.log(0.5) / 2, Math.PI / 6, true, false),
          mode(Math.log(0.25) / 2, Math.PI / 2, false, false),
          mode(-5000, 0, false, false));

  @Test
  void trimmingNeverSplitsAPair() {
    assertEquals(
        List.of(1, 3, 3, 4, 5, 5),
        List.of(1, 2, 3, 4, 5, 6).stream()
            .map(k -> point(k).getAsJsonArray("multipliers").size())
            .toList());
    assertFalse(point(0).has("multipliers") || point(0).has("stable"));
  }

  @Test
  void multipliersFollowFromTheirExponents() {
    JsonArray values = point(6).getAsJsonArray("multipliers");
    double[][] expected = {
      {1, 0}, {0.25, Math.sqrt(3) / 4}, {0.25, -Math.sqrt(3) / 4}, {-0.25, 0}, {0, 0}
    };
    for (int k = 0; k < expected.length; k++) {
      assertEquals(expected[k][0], values.get(k).getAsJsonObject().get("re").getAsDouble(), 1e-15);
      assertEquals(expected[k][1], values.get(k).getAsJsonObject().get("im").getAsDouble(), 1e-15);
    }
    JsonObject tiny = values.get(4).getAsJsonObject();
    assertEquals(0, tiny.get("modulus").getAsDouble());
    assertEquals(-5000, tiny.getAsJsonObject("exponent").get("re").getAsDouble());
    assertFalse(tiny.has("symmetry"));
  }

  @Test
  void usersNamesStayTextAndApartInCsv() {
    String[] lines = BranchCsv.text(results(6), List.of("period")).split("\n");
    assertTrue(
        lines[0].startsWith("branch,kind,period_,period,\"'=a,\"\"b\"\"\",stable,"), lines[0]);
    assertTrue(lines[1].startsWith("1,orbit,3.0,2.0,,true,0,0.25"), lines[1]);
    assertTrue(point(6).getAsJsonObject("measures").get("=a,\"b\"").isJsonNull());
  }

  @Property(tries = 300, seed = "1")
  void exactSpellingReadsBack(@ForAll long bits) {
    double value = Double.longBitsToDouble(bits * 0x9E3779B97F4A7C15L);
    assertEquals(value + 0.0, Double.parseDouble(Spelling.exact(value)), "-0 is spelt 0");
  }

  private static JsonObject point(int multipliers) {
    JsonObject root =
        JsonParser.parseString(ResultJson.text(results(multipliers))).getAsJsonObject();
    return root.getAsJsonArray("points").get(0).getAsJsonObject();
  }

  private static Results results(int multipliers) {
    TimeLayout layout = TimeLayout.fourier(3);
    PointSummary orbit =
        new PointSummary(
            new PointId(1, 0, 0),
            PointKind.ORBIT,
            Map.of("period", 3.0),
            layout,
            2,
            0,
            1e-12,
            1e-9,
            Map.of("=a,\"b\"", Double.NaN),
            new Spectrum(MODES, layout, null),
            null,
            null,
            null);
    return new Results(
        RunStatus.FINISHED,
        List.of(orbit),
        Map.of(),
        List.of(),
        List.of(),
        RunCost.NONE,
        multipliers,
        true);
  }

  private static Mode mode(double growth, double rotation, boolean pair, boolean neutral) {
    return new Mode(
        SectorId.WHOLE, growth, rotation, pair, rotation, neutral, 1e-10, new double[0]);
  }
}
