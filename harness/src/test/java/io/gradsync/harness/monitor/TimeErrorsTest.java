package io.gradsync.harness.monitor;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The values are those published for the 1,000 points of NIST Special Publication 1065. */
class TimeErrorsTest {
  private static TimeErrors published(boolean withoutMean) {
    double[] frequencies =
        LongStream.iterate(1234567890, n -> 16807 * n % 2147483647)
            .limit(1000)
            .mapToDouble(n -> n / 2147483647.0)
            .toArray();
    double mean = withoutMean ? Arrays.stream(frequencies).average().orElseThrow() : 0;
    double[] errors = new double[1001];
    for (int index = 0; index < 1000; index++) {
      errors[index + 1] = errors[index] + frequencies[index] - mean;
    }
    return new TimeErrors(errors);
  }

  @ParameterizedTest
  @CsvSource({"1, 0.2922319, 0.1687202", "10, 0.09159953, 0.3563623", "100, 0.03241343, 1.253382"})
  void deviationsAreThePublishedOnes(int m, double adev, double tdev) {
    assertThat(published(false).adev(m, 1)).isCloseTo(adev, withinPercentage(1e-4));
    assertThat(published(false).tdev(m)).isCloseTo(tdev, withinPercentage(1e-4));
  }

  @ParameterizedTest
  @CsvSource({
    "1, 0.50597",
    "3, 1.2984",
    "7, 2.2922",
    "15, 2.9949",
    "31, 4.4550",
    "63, 6.5989",
    "127, 6.8061",
    "255, 7.8205"
  })
  void mtieIsThePublishedOne(int m, double mtie) {
    assertThat(published(true).mtie(m)).isCloseTo(mtie, withinPercentage(0.005));
  }

  @Test
  void noWindowSpansAGap() {
    var errors = new TimeErrors(new double[] {0, 1, 4, Double.NaN, 100, 101, 104});

    assertThat(errors.mtie(2)).isEqualTo(4);
    assertThat(errors.tdev(1)).isCloseTo(2 / Math.sqrt(6), within(1e-12));
    assertThat(errors.mtie(3)).isNaN();
  }
}
