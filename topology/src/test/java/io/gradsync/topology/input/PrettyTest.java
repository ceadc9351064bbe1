package io.gradsync.topology.input;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PrettyTest {
  @ParameterizedTest
  @CsvSource({
    "0, 0 s",
    "999, 999 ns",
    "1500, 1.5 us",
    "8655800, 8.656 ms",
    "-2e6, -2 ms",
    "999999999, 1 s",
    "999999, 1 ms",
    "271.7e9, 271.7 s",
    "86400e9, 86400 s"
  })
  void durationsTakeTheUnitThatSuitsThem(double nanos, String text) {
    assertThat(Pretty.duration(nanos)).isEqualTo(text);
  }

  @ParameterizedTest
  @CsvSource({
    "0.000012345678, 0.00001235",
    "100, 100",
    "123456.7, 123457",
    "1e17, 100000000000000000",
    "1e300, 1E+300",
    "NaN, NaN"
  })
  void numbersKeepFourDigitsAndAllBeforeThePoint(double value, String text) {
    assertThat(Pretty.number(value)).isEqualTo(text);
  }

  @Test
  void instantsKeepAllDigits() {
    assertThat(Pretty.instant(780_050_000_001L)).isEqualTo("780.050000001 s");
    assertThat(Pretty.instant(0)).isEqualTo("0 s");
  }
}
