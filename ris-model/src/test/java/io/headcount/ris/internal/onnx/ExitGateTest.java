package io.headcount.ris.internal.onnx;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.time.Duration;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

@Timeout(value = 120, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class ExitGateTest {
  @Test
  void theExitWaitsForACallAndLaterCallsStillGetThrough() throws InterruptedException {
    ExitGate gate = new ExitGate();
    Thread exit = new Thread(() -> gate.shutFor(Duration.ofMillis(10)));
    Thread laterCall = new Thread(gate::enter);

    gate.enter();
    startAndAwaitBlocked(exit);
    startAndAwaitBlocked(laterCall);
    assertThat(exit.isAlive()).isTrue();
    gate.leave();

    exit.join();
    laterCall.join();
  }

  private static void startAndAwaitBlocked(Thread thread) {
    thread.start();
    await().atMost(Duration.ofMinutes(1)).until(() -> thread.getState() == Thread.State.WAITING);
  }
}
