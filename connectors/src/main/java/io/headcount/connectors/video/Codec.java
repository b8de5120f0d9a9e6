package io.headcount.connectors.video;

import static org.bytedeco.ffmpeg.global.avcodec.AV_CODEC_ID_MJPEG;
import static org.bytedeco.ffmpeg.global.avcodec.AV_EF_EXPLODE;
import static org.bytedeco.ffmpeg.global.avcodec.avcodec_alloc_context3;
import static org.bytedeco.ffmpeg.global.avcodec.avcodec_find_decoder;
import static org.bytedeco.ffmpeg.global.avcodec.avcodec_flush_buffers;
import static org.bytedeco.ffmpeg.global.avcodec.avcodec_free_context;
import static org.bytedeco.ffmpeg.global.avcodec.avcodec_get_name;
import static org.bytedeco.ffmpeg.global.avcodec.avcodec_open2;
import static org.bytedeco.ffmpeg.global.avcodec.avcodec_parameters_to_context;
import static org.bytedeco.ffmpeg.global.avcodec.avcodec_receive_frame;
import static org.bytedeco.ffmpeg.global.avcodec.avcodec_send_packet;

import io.headcount.imaging.ImageDecoder;
import org.bytedeco.ffmpeg.avcodec.AVCodec;
import org.bytedeco.ffmpeg.avcodec.AVCodecContext;
import org.bytedeco.ffmpeg.avcodec.AVCodecParameters;
import org.bytedeco.ffmpeg.avcodec.AVPacket;
import org.bytedeco.ffmpeg.avutil.AVDictionary;
import org.bytedeco.ffmpeg.avutil.AVFrame;
import org.jspecify.annotations.Nullable;

/** A decoder, from packets to frames. */
final class Codec implements AutoCloseable {
  private final AVCodecContext context;

  /** With 0 threads FFmpeg chooses how many. */
  Codec(int id, @Nullable AVCodecParameters stated, int threads) {
    AVCodec decoder = avcodec_find_decoder(id);
    context = avcodec_alloc_context3(decoder);
    try {
      if (decoder == null) {
        throw new VideoException("its video codec is not supported; set it to H.264 or H.265");
      }
      if (stated != null) {
        if ((long) stated.width() * stated.height() > ImageDecoder.MAX_PIXELS) {
          throw new VideoException("its frames have over " + ImageDecoder.MAX_PIXELS + " pixels");
        }
        Ffmpeg.check(avcodec_parameters_to_context(context, stated));
      }
      context.thread_count(threads).max_pixels(ImageDecoder.MAX_PIXELS);
      // Only what the frames themselves say of their rate is wanted, and not the demuxer's guess.
      context.framerate().num(0).den(1);
      if (id == AV_CODEC_ID_MJPEG) {
        // Half a JPEG would decode, with an earlier picture's pixels for the rest.
        context.err_recognition(AV_EF_EXPLODE);
      }
      Ffmpeg.check(avcodec_open2(context, decoder, (AVDictionary) null));
    } catch (VideoException e) {
      close();
      throw e;
    }
  }

  /** Returns whether the packet was taken. Null asks for the frames that are still held back. */
  boolean send(@Nullable AVPacket packet) {
    return avcodec_send_packet(context, packet) >= 0;
  }

  /** Returns 0 or FFmpeg's error code. */
  int receive(AVFrame frame) {
    return avcodec_receive_frame(context, frame);
  }

  /** Decodes a packet that is a whole picture by itself, and returns false if it is damaged. */
  boolean decodeAlone(AVPacket packet, AVFrame frame) {
    avcodec_flush_buffers(context);
    return send(packet) && send(null) && receive(frame) == 0;
  }

  String name() {
    return avcodec_get_name(context.codec_id()).getString();
  }

  /** The pixels of a frame; 0 until a header has told. */
  long pixels() {
    return (long) context.width() * context.height();
  }

  int threads() {
    return context.thread_count();
  }

  boolean statesRate() {
    return context.framerate().num() > 0;
  }

  @Override
  public void close() {
    avcodec_free_context(context);
  }
}
