package io.gradsync.testkit.release;

import static org.assertj.core.api.Assertions.assertThat;

import io.gradsync.nodes.api.Internal;
import java.io.IOException;
import java.lang.reflect.Executable;
import java.lang.reflect.Modifier;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** Programs that were written against the release still compile and link. */
class ReleasedApiTest {
  private static final Path SIGNATURES =
      Path.of(System.getProperty("gradsync.root"), "testkit/src/test/resources/release/api.txt");

  private static List<String> released() throws IOException {
    return Files.readAllLines(SIGNATURES);
  }

  @Test
  void everyReleasedSignatureRemains() throws Exception {
    assertThat(present(released())).isNotEmpty().containsAll(released());
  }

  @Test
  void noReleasedInterfaceAsksMoreOfThoseWhoImplementIt() throws Exception {
    assertThat(present(released()))
        .filteredOn(line -> line.contains(": public abstract ") && line.contains("("))
        .isSubsetOf(released());
  }

  @Test
  void theMainClassKeepsItsName() throws Exception {
    assertThat(Class.forName("io.gradsync.harness.cli.Main").getMethod("main", String[].class))
        .hasToString("public static void io.gradsync.harness.cli.Main.main(java.lang.String[])");
  }

  /** Prints the list for a new release. Takes the names of its top-level classes. */
  public static void main(String[] classes) throws ClassNotFoundException {
    for (String name : classes) {
      signatures(Class.forName(name)).forEach(System.out::println);
    }
  }

  private static List<String> present(List<String> released) throws ClassNotFoundException {
    List<String> lines = new ArrayList<>();
    for (String name :
        released.stream().map(line -> line.split("[$:]", -1)[0]).distinct().toList()) {
      signatures(Class.forName(name)).forEach(lines::add);
    }
    return lines;
  }

  @SuppressWarnings("EnumOrdinal") // Users may have stored it.
  private static Stream<String> signatures(Class<?> type) {
    if (!Modifier.isPublic(type.getModifiers()) || type.isAnnotationPresent(Internal.class)) {
      return Stream.empty();
    }
    List<String> lines = new ArrayList<>(List.of(Modifier.toString(type.getModifiers())));
    Stream.concat(
            Stream.ofNullable(type.getGenericSuperclass()), Stream.of(type.getGenericInterfaces()))
        .forEach(parent -> lines.add("is a " + parent.getTypeName()));
    Stream.<Executable>concat(
            Stream.of(type.getConstructors()), Stream.of(type.getDeclaredMethods()))
        .filter(member -> Modifier.isPublic(member.getModifiers()) && !member.isSynthetic())
        .filter(member -> !member.isAnnotationPresent(Internal.class))
        .forEach(member -> lines.add(member.toGenericString().replace(type.getName() + ".", "")));
    for (java.lang.reflect.Field field : type.getFields()) {
      Object value = constant(field);
      lines.add(field.getName() + " = " + (value instanceof Enum<?> word ? word.ordinal() : value));
    }
    return Stream.concat(
        lines.stream().sorted().map(line -> type.getName() + ": " + line),
        Stream.of(type.getDeclaredClasses()).flatMap(ReleasedApiTest::signatures));
  }

  private static Object constant(java.lang.reflect.Field field) {
    try {
      return field.get(null);
    } catch (IllegalAccessException e) {
      throw new IllegalStateException(e);
    }
  }
}
