package io.gradsync.harness.scenario;

import static org.assertj.core.api.Assertions.assertThat;

import com.typesafe.config.Config;
import com.typesafe.config.ConfigFactory;
import io.gradsync.harness.scenario.hocon.Setting;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ScenarioDocsTest {
  private static String page(String name) throws IOException {
    return Files.readString(Path.of(System.getProperty("gradsync.root"), "docs", name));
  }

  @ParameterizedTest
  @ValueSource(strings = {"scenarios.md", "faults.md"})
  void everyExampleLoads(String name) throws IOException {
    List<String> examples =
        Pattern.compile("(?s)```hocon\n(.*?)```")
            .matcher(page(name))
            .results()
            .map(block -> block.group(1))
            .toList();
    assertThat(examples).isNotEmpty().allSatisfy(Loading::parse);
  }

  @Test
  void everyDefaultIsDocumented() throws IOException {
    String page = page("scenarios.md");
    Config defaults = ConfigFactory.parseString(Examples.defaults()).withoutPath("topology");
    assertThat(defaults.entrySet())
        .isNotEmpty()
        .allSatisfy(
            entry -> {
              String key = entry.getKey().replaceFirst("^(clocks|links|algorithm)\\.", "");
              assertThat(page)
                  .contains("| `" + key + "` | `" + Setting.textOf(entry.getValue()) + "` |");
            });
  }
}
