package io.headcount.app.dashboard;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.ObjectMapper;
import io.headcount.dashboard.Dashboard;
import io.headcount.site.Site;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.net.URI;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Each line of a release's file is a route, then JSON pointers or words that its answer must have.
 */
class ReleasedRoutesTest extends BrokerTestBase {
  static Stream<Path> releases() {
    return Stream.of(new File("src/test/resources/released").listFiles())
        .map(release -> release.toPath().resolve("routes.txt"));
  }

  @ParameterizedTest
  @MethodSource("releases")
  void everyRouteStillAnswersWithItsFields(Path release) throws Exception {
    studio.count(studio.film("hall", 0, Studio.PERSON));

    try (Dashboard dashboard = studio.dashboard(Site.EMPTY)) {
      for (String line : Files.readAllLines(release)) {
        List<String> words = List.of(line.split(" "));
        eventually()
            .untilAsserted(
                () ->
                    assertAnswers(
                        dashboard.address().resolve(words.get(0)), words.subList(1, words.size())));
      }
    }
  }

  private static void assertAnswers(URI route, List<String> expected) throws IOException {
    try (InputStream in = route.toURL().openStream()) {
      String answer = new String(in.readAllBytes(), StandardCharsets.UTF_8);
      for (String each : expected) {
        boolean found =
            each.startsWith("/")
                ? !new ObjectMapper().readTree(answer).at(each).isMissingNode()
                : answer.contains(each);
        assertThat(found).as("%s in %s", each, route).isTrue();
      }
    }
  }
}
