package io.headcount.app.doctor;

import io.headcount.app.local.BudgetedBroker;
import io.headcount.common.NativeLibraries;
import io.headcount.connectors.video.Ffmpeg;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;

/** What this machine has, before any camera is asked. */
final class MachineChecks {
  private static final double GB = 1 << 30;

  private MachineChecks() {}

  static void run(Findings findings, Path dataDir, long diskBudget) {
    findings.ok(
        "Java",
        "%s, with %d cores"
            .formatted(
                System.getProperty("java.version"), Runtime.getRuntime().availableProcessors()));
    NativeLibraries.glibc()
        .ifPresent(
            version ->
                NativeLibraries.complaintAbout(version)
                    .ifPresentOrElse(
                        complaint -> findings.fail("glibc", complaint),
                        () -> findings.ok("glibc", "version " + version)));
    findings.of("FFmpeg", () -> findings.ok("FFmpeg", "version " + Ffmpeg.version() + " loads"));
    findings.of("Disk", () -> disk(findings, dataDir, diskBudget));
  }

  private static void disk(Findings findings, Path dataDir, long budget) {
    Path existing = dataDir.toAbsolutePath();
    while (!Files.exists(existing) && existing.getParent() != null) {
      existing = existing.getParent();
    }
    long free = existing.toFile().getUsableSpace();
    String room = String.format(Locale.ROOT, "%.1f GB are free for %s", free / GB, dataDir);
    if (!Files.isDirectory(existing) || !Files.isWritable(existing)) {
      findings.fail(
          "Disk", existing + " is no folder that can be written; give another --data-dir");
    } else if (free < BudgetedBroker.LEAST_ROOM) {
      findings.fail("Disk", room + "; make room, or give --data-dir a folder on another disk");
    } else if (free < budget) {
      findings.warn(
          "Disk", room + ", less than --disk-budget; make room, or fewer frames are kept");
    } else {
      findings.ok("Disk", room);
    }
  }
}
