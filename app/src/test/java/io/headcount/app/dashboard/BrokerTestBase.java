package io.headcount.app.dashboard;

import static org.awaitility.Awaitility.await;

import io.headcount.app.local.EmbeddedBroker;
import io.headcount.app.local.WorkDir;
import java.time.Duration;
import org.awaitility.core.ConditionFactory;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;

/** A real broker for the class, and fresh topics on it for each test. */
abstract class BrokerTestBase {
  private static WorkDir folder;
  private static EmbeddedBroker broker;

  Studio studio;

  @BeforeAll
  static void startBroker() {
    folder = WorkDir.open(null);
    broker = new EmbeddedBroker(folder);
  }

  @AfterAll
  static void stopBroker() throws Exception {
    broker.close();
    folder.close();
  }

  @BeforeEach
  void openStudio() throws Exception {
    studio = new Studio(broker.settings());
  }

  @AfterEach
  void closeStudio() {
    studio.close();
  }

  static ConditionFactory eventually() {
    return await().atMost(Duration.ofMinutes(2)).pollInSameThread().ignoreExceptions();
  }
}
