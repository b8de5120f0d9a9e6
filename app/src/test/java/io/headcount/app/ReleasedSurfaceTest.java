package io.headcount.app;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * A program written against a release works with this one. {@code ReleasedRoutesTest} has the
 * routes.
 */
class ReleasedSurfaceTest {
  static Stream<Path> releases() {
    return Stream.of(new File("src/test/resources/released").listFiles())
        .map(release -> release.toPath().resolve("surface.txt"));
  }

  @ParameterizedTest
  @MethodSource("releases")
  void nothingHasGoneOrChangedOrBecomeRequired(Path release) throws IOException {
    List<String> promised = Files.readAllLines(release);
    Set<String> today = PublicSurface.facts();
    Set<String> commands =
        promised.stream()
            .filter(fact -> fact.startsWith("command "))
            .map(fact -> fact.split(" ")[1])
            .collect(Collectors.toSet());

    assertThat(
            promised.stream()
                .filter(fact -> !fact.startsWith(PublicSurface.REQUIRED) && !today.contains(fact)))
        .as("gone or changed")
        .isEmpty();
    assertThat(
            today.stream()
                .filter(
                    fact ->
                        fact.startsWith(PublicSurface.REQUIRED)
                            && commands.contains(fact.split(" ")[2])))
        .as("required")
        .isSubsetOf(promised);
  }
}
