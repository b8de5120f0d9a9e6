package io.headcount.notify;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.headcount.events.AlertEvent;
import io.headcount.site.ReceiverAddress;
import io.headcount.site.Secret;
import java.io.IOException;
import java.io.OutputStream;
import java.net.HttpURLConnection;
import java.security.GeneralSecurityException;
import java.time.Duration;
import java.util.Base64;
import java.util.HexFormat;
import java.util.List;
import java.util.UUID;
import javax.crypto.Mac;
import javax.crypto.spec.SecretKeySpec;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.jspecify.annotations.Nullable;

/** Posts each alert's JSON, with an id for dropping repeats and perhaps a signature. */
final class Webhook implements Outlet {
  private static final Duration PATIENCE = Duration.ofSeconds(10);
  private static final String HMAC = "HmacSHA256";

  private final ReceiverAddress address;
  private final @Nullable Secret secret;

  Webhook(ReceiverAddress address, @Nullable Secret secret) {
    this.address = address;
    this.secret = secret;
  }

  @Override
  public void deliver(AlertEvent alert, byte[] json) throws IOException {
    // Not HttpClient, which refuses a host name with an underscore, as Docker Compose gives.
    HttpURLConnection request = (HttpURLConnection) address.uri().toURL().openConnection();
    try {
      request.setConnectTimeout((int) PATIENCE.toMillis());
      request.setReadTimeout((int) PATIENCE.toMillis());
      request.setInstanceFollowRedirects(false);
      request.setDoOutput(true);
      request.setFixedLengthStreamingMode(json.length);
      request.setRequestProperty("Accept", "*/*");
      request.setRequestProperty("Content-Type", "application/json");
      request.setRequestProperty("Headcount-Id", idOf(alert));
      if (secret != null) {
        request.setRequestProperty("Headcount-Signature", "sha256=" + signature(secret, json));
      }
      Secret user = address.user();
      if (user != null) {
        byte[] login = (user.reveal() + ":" + address.password().reveal()).getBytes(UTF_8);
        request.setRequestProperty(
            "Authorization", "Basic " + Base64.getEncoder().encodeToString(login));
      }
      try (OutputStream body = request.getOutputStream()) {
        body.write(json);
      }
      // Only the status is waited for: a body may never end.
      if (request.getResponseCode() / 100 != 2) {
        throw new Refusal("it answers with status " + request.getResponseCode());
      }
    } finally {
      request.disconnect();
    }
  }

  /** The same for an event that comes again after a crash, though its time may differ. */
  static String idOf(AlertEvent alert) {
    List<Object> identity =
        List.of(alert.camera(), "\n" + alert.zone(), alert.kind(), alert.state(), alert.since());
    return UUID.nameUUIDFromBytes(identity.toString().getBytes(UTF_8)).toString();
  }

  private static String signature(Secret key, byte[] body) {
    try {
      Mac mac = Mac.getInstance(HMAC);
      mac.init(new SecretKeySpec(key.reveal().getBytes(UTF_8), HMAC));
      return HexFormat.of().formatHex(mac.doFinal(body));
    } catch (GeneralSecurityException e) {
      throw new IllegalStateException("Every Java has " + HMAC, e);
    }
  }

  @Override
  public List<String> figureTopics() {
    return List.of();
  }

  @Override
  public void connect() {}

  @Override
  public void show(List<ConsumerRecord<byte[], byte[]>> figures) {}

  @Override
  public void disconnect() {}
}
