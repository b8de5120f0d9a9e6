package io.headcount.connectors.video;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.bytedeco.ffmpeg.global.avutil.av_dict_get;
import static org.bytedeco.ffmpeg.global.avutil.av_dict_set;

import io.headcount.common.FileErrors;
import io.headcount.imaging.BadInputException;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.net.Socket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.KeyStore;
import java.security.cert.Certificate;
import java.security.cert.CertificateException;
import java.security.cert.CertificateFactory;
import java.security.cert.X509Certificate;
import java.util.List;
import java.util.Map;
import javax.net.ssl.SSLContext;
import javax.net.ssl.SSLEngine;
import javax.net.ssl.SSLException;
import javax.net.ssl.SSLParameters;
import javax.net.ssl.SSLSocket;
import javax.net.ssl.TrustManager;
import javax.net.ssl.TrustManagerFactory;
import javax.net.ssl.X509ExtendedTrustManager;
import org.bytedeco.ffmpeg.avformat.AVFormatContext;
import org.bytedeco.ffmpeg.avutil.AVDictionary;
import org.bytedeco.javacpp.BytePointer;
import org.bytedeco.javacpp.PointerPointer;
import org.jspecify.annotations.Nullable;

/** Which TLS certificates of a camera are accepted: any, or those that a file vouches for. */
final class Trust {
  private static final String WRONG_NAME = "(?s).*No (name|subject alternative).*";

  /** FFmpeg hands no TLS option on to the segments of a playlist, so this adds them to each. */
  private static final class Verifying
      extends AVFormatContext
          .Io_open_AVFormatContext_PointerPointer_BytePointer_int_PointerPointer {
    /** One for all inputs: JavaCPP has only a few native callback slots. */
    static final Verifying CALLBACK = new Verifying().retainReference();

    private static final AVFormatContext UNCHANGED = Ffmpeg.newInput();

    @Override
    @SuppressWarnings("rawtypes") // JavaCPP's signature.
    public int call(
        AVFormatContext input,
        PointerPointer io,
        BytePointer url,
        int flags,
        PointerPointer options) {
      try (BytePointer verify = new BytePointer("tls_verify");
          BytePointer on = new BytePointer("1");
          BytePointer caFile = new BytePointer("ca_file")) {
        av_dict_set(options, verify, on, 0);
        av_dict_set(options, caFile, av_dict_get(input.metadata(), "ca", null, 0).value(), 0);
      }
      return UNCHANGED.io_open().call(input, io, url, flags, options);
    }
  }

  private final @Nullable String file;
  private final List<Certificate> anchors;

  /**
   * Reads the file, if there is one.
   *
   * @throws BadInputException if it cannot be read or holds no certificate
   */
  Trust(@Nullable String file) {
    this.file = file;
    anchors = file == null ? List.of() : read(Path.of(file));
  }

  private static List<Certificate> read(Path file) {
    try {
      byte[] pem = Files.readAllBytes(file);
      if (!new String(pem, ISO_8859_1).contains("-----BEGIN CERTIFICATE-----")) {
        throw new CertificateException("not PEM");
      }
      return List.copyOf(
          CertificateFactory.getInstance("X.509")
              .generateCertificates(new ByteArrayInputStream(pem)));
    } catch (IOException e) {
      throw FileErrors.cannotRead(file, e);
    } catch (CertificateException e) {
      throw new BadInputException(
          file + " holds no certificate in PEM form, which starts with BEGIN CERTIFICATE.", e);
    }
  }

  boolean verifies() {
    return file != null;
  }

  /** What makes FFmpeg check a certificate's signers. It cannot check the name. */
  Map<String, String> options() {
    return file == null ? Map.of() : Map.of("tls_verify", "1", "ca_file", file);
  }

  /** Makes that hold for every connection that an input opens. */
  AVFormatContext guard(AVFormatContext input) {
    if (file != null) {
      AVDictionary tags = new AVDictionary(null);
      av_dict_set(tags, "ca", file, 0);
      input.metadata(tags).io_open(Verifying.CALLBACK);
    }
    return input;
  }

  /** Shakes hands over a connection. A certificate that is itself in the file may have any name. */
  Socket secure(Socket plain, String host, int port) throws IOException {
    try {
      SSLContext context = SSLContext.getInstance("TLS");
      context.init(null, new TrustManager[] {new Judge()}, null);
      SSLSocket socket =
          (SSLSocket) context.getSocketFactory().createSocket(plain, host, port, true);
      SSLParameters parameters = socket.getSSLParameters();
      parameters.setEndpointIdentificationAlgorithm("HTTPS");
      socket.setSSLParameters(parameters);
      socket.startHandshake();
      return socket;
    } catch (GeneralSecurityException e) {
      throw new IllegalStateException("This Java has no TLS", e);
    } catch (SSLException e) {
      throw new VideoException(explain(e));
    }
  }

  private static String explain(SSLException refusal) {
    String message = String.valueOf(refusal.getMessage());
    if (!(refusal.getCause() instanceof CertificateException)) {
      return "the TLS handshake fails; check the port, and that the camera has TLS 1.2 or later on";
    }
    if (message.matches(WRONG_NAME)) {
      return "its TLS certificate is for another name; use that name in the address, or give the"
          + " camera's own certificate as ca, if it is self-signed";
    }
    return message.contains("validity")
        ? "its TLS certificate has expired or is not valid yet; renew it, and check the clocks"
        : "its TLS certificate is not signed from the ca file; give the right one";
  }

  private final class Judge extends X509ExtendedTrustManager {
    @Override
    public void checkServerTrusted(X509Certificate[] chain, String kind, Socket socket)
        throws CertificateException {
      if (file == null || anchors.contains(chain[0])) {
        return;
      }
      TrustManagerFactory factory;
      try {
        KeyStore store = KeyStore.getInstance(KeyStore.getDefaultType());
        store.load(null, null);
        for (Certificate anchor : anchors) {
          store.setCertificateEntry("anchor" + store.size(), anchor);
        }
        factory = TrustManagerFactory.getInstance("PKIX");
        factory.init(store);
      } catch (GeneralSecurityException | IOException e) {
        throw new CertificateException(e);
      }
      ((X509ExtendedTrustManager) factory.getTrustManagers()[0])
          .checkServerTrusted(chain, kind, socket);
    }

    @Override
    public void checkServerTrusted(X509Certificate[] chain, String kind, SSLEngine engine) {
      throw new UnsupportedOperationException();
    }

    @Override
    public void checkServerTrusted(X509Certificate[] chain, String kind) {
      throw new UnsupportedOperationException();
    }

    @Override
    public void checkClientTrusted(X509Certificate[] chain, String kind, Socket socket) {
      throw new UnsupportedOperationException();
    }

    @Override
    public void checkClientTrusted(X509Certificate[] chain, String kind, SSLEngine engine) {
      throw new UnsupportedOperationException();
    }

    @Override
    public void checkClientTrusted(X509Certificate[] chain, String kind) {
      throw new UnsupportedOperationException();
    }

    @Override
    public X509Certificate[] getAcceptedIssuers() {
      return new X509Certificate[0];
    }
  }
}
