package io.headcount.notify;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.headcount.events.AlertEvent;
import io.headcount.site.ReceiverAddress;
import io.headcount.site.Secret;
import java.io.IOException;
import java.io.InputStream;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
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
  private static final HttpClient HTTP =
      HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).connectTimeout(PATIENCE).build();

  private final ReceiverAddress address;
  private final @Nullable Secret secret;

  Webhook(ReceiverAddress address, @Nullable Secret secret) {
    this.address = address;
    this.secret = secret;
  }

  @Override
  public void deliver(AlertEvent alert, byte[] json) throws IOException, InterruptedException {
    HttpRequest.Builder request =
        HttpRequest.newBuilder(address.uri())
            .header("Content-Type", "application/json")
            .header("Headcount-Id", idOf(alert))
            .POST(HttpRequest.BodyPublishers.ofByteArray(json));
    if (secret != null) {
      request.header("Headcount-Signature", "sha256=" + signature(secret, json));
    }
    Secret user = address.user();
    if (user != null) {
      byte[] login = (user.reveal() + ":" + address.password().reveal()).getBytes(UTF_8);
      request.header("Authorization", "Basic " + Base64.getEncoder().encodeToString(login));
    }
    // Only the status is waited for: a body may never end.
    HttpResponse<InputStream> response =
        HTTP.send(request.timeout(PATIENCE).build(), HttpResponse.BodyHandlers.ofInputStream());
    response.body().close();
    if (response.statusCode() / 100 != 2) {
      throw new Refusal("it answers with status " + response.statusCode());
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
