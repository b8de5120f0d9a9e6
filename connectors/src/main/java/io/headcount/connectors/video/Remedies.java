package io.headcount.connectors.video;

import java.util.List;
import java.util.Locale;
import java.util.Map;

/** Words a camera's failure with its remedy, for the log, the dashboard and the doctor alike. */
final class Remedies {
  static final String SILENT =
      "timed out waiting for a frame; check the camera's power and network, or raise"
          + " --camera-timeout";
  static final String NO_ANSWER =
      "timed out while connecting; check the address, and any firewall on the way";

  /** By a phrase of FFmpeg's or Java's. */
  private static final List<Map.Entry<String, String>> KNOWN =
      List.of(
          Map.entry("401", "it refuses the login (401); check the user name and the password"),
          Map.entry("403", "it forbids this user the stream (403); give the user viewing rights"),
          Map.entry("404", "it has no stream at this path (404); the camera's manual has the path"),
          Map.entry("5xx", "it reports a fault of its own (5xx); it may have too many viewers"),
          Map.entry(
              "connection refused",
              "connection refused; check the port, and that streaming is turned on in the camera"),
          Map.entry("no route", "there is no route to it; check the address and the network"),
          Map.entry("unreachable", "its network is unreachable; check the address and the network"),
          Map.entry("timed out", NO_ANSWER),
          Map.entry("reset", "it dropped the connection; it may have too many viewers"),
          Map.entry("end of file", "it closed the connection; check the protocol and the port"),
          Map.entry(
              "invalid data",
              "it sends nothing that is known as video; check the protocol, the port and the path"),
          Map.entry("no such file", "there is no such device; check that it is plugged in"),
          Map.entry("busy", "another program is using it; close that one"),
          Map.entry(
              "permission denied", "permission denied; for a webcam, join the group named video"));

  private Remedies() {}

  /** A reason that has its remedy already, after a semicolon, stays as it is. */
  static String of(String reason) {
    return reason.contains(";")
        ? reason
        : KNOWN.stream()
            .filter(known -> reason.contains(known.getKey()))
            .map(Map.Entry::getValue)
            .findFirst()
            .orElse(reason + "; try the same address in a player such as VLC");
  }

  static boolean isRefusal(String worded) {
    return worded.equals(of("401")) || worded.equals(of("403"));
  }

  static String of(Exception problem) {
    return of(String.valueOf(problem.getMessage()).toLowerCase(Locale.ROOT));
  }
}
