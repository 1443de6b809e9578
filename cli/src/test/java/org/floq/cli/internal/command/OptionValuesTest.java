package org.floq.cli.internal.command;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.time.Duration;
import org.floq.core.spi.input.BadInputException;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class OptionValuesTest {
  @ParameterizedTest
  @CsvSource({
    "5E6,5000000",
    "-.5,-0.5",
    "+3.,3",
    "1/4,0.25",
    "pi,3.141592653589793",
    "2*pi,6.283185307179586",
    "-3pi/6,-1.5707963267948966"
  })
  void readsNumbers(String text, double value) {
    assertEquals(value, OptionValues.number(text));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"", "NaN", "Infinity", "1e999", "1f", "0x1p3", "1/0", "0,71", "1 2", "--1"})
  void refusesWhatIsNotAFiniteNumber(String text) {
    assertThrows(BadInputException.class, () -> OptionValues.number(text));
  }

  @ParameterizedTest
  @CsvSource({"90,90", "90s,90", "1.5m,90", "2H,7200", "1:30:00,5400", "1-00:00:10,86410"})
  void readsLengthsOfTime(String text, long seconds) {
    assertEquals(Duration.ofSeconds(seconds), OptionValues.duration(text));
  }

  @ParameterizedTest
  @ValueSource(strings = {"0", "-5", "10:00", "soon"})
  void refusesAnAmbiguousOrEmptyLengthOfTime(String text) {
    assertThrows(BadInputException.class, () -> OptionValues.duration(text));
  }
}
