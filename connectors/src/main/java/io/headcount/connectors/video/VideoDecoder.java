package io.headcount.connectors.video;

import static org.bytedeco.ffmpeg.global.avcodec.AV_CODEC_ID_MJPEG;
import static org.bytedeco.ffmpeg.global.avcodec.AV_PKT_FLAG_CORRUPT;
import static org.bytedeco.ffmpeg.global.avcodec.av_packet_alloc;
import static org.bytedeco.ffmpeg.global.avcodec.av_packet_free;
import static org.bytedeco.ffmpeg.global.avcodec.avcodec_alloc_context3;
import static org.bytedeco.ffmpeg.global.avcodec.avcodec_find_decoder;
import static org.bytedeco.ffmpeg.global.avcodec.avcodec_free_context;
import static org.bytedeco.ffmpeg.global.avcodec.avcodec_open2;
import static org.bytedeco.ffmpeg.global.avcodec.avcodec_parameters_to_context;
import static org.bytedeco.ffmpeg.global.avcodec.avcodec_receive_frame;
import static org.bytedeco.ffmpeg.global.avcodec.avcodec_send_packet;
import static org.bytedeco.ffmpeg.global.avutil.AVERROR_EAGAIN;
import static org.bytedeco.ffmpeg.global.avutil.AVERROR_EOF;
import static org.bytedeco.ffmpeg.global.avutil.av_frame_alloc;
import static org.bytedeco.ffmpeg.global.avutil.av_frame_free;
import static org.bytedeco.ffmpeg.global.avutil.av_q2d;

import io.headcount.imaging.ImageDecoder;
import io.headcount.imaging.Picture;
import java.time.Duration;
import java.util.Optional;
import org.bytedeco.ffmpeg.avcodec.AVCodec;
import org.bytedeco.ffmpeg.avcodec.AVCodecContext;
import org.bytedeco.ffmpeg.avcodec.AVPacket;
import org.bytedeco.ffmpeg.avformat.AVStream;
import org.bytedeco.ffmpeg.avutil.AVDictionary;
import org.bytedeco.ffmpeg.avutil.AVFrame;

/** Decodes a demuxer's video, passing over damaged packets, and gives each frame a rising time. */
final class VideoDecoder implements AutoCloseable {
  private final Demuxer demuxer;
  private final AVCodecContext codec;
  private final AVPacket packet = av_packet_alloc();
  private final AVFrame frame = av_frame_alloc();
  private final FrameConverter converter = new FrameConverter();
  private final Timeline timeline;
  private int damagedPackets;
  private int endCode;

  /** Takes over the demuxer. With 0 threads FFmpeg chooses how many. */
  VideoDecoder(Demuxer demuxer, int threads) {
    this.demuxer = demuxer;
    AVStream stream = demuxer.stream();
    timeline = new Timeline(av_q2d(stream.time_base()), demuxer.frameRate());
    AVCodec decoder = avcodec_find_decoder(stream.codecpar().codec_id());
    codec = avcodec_alloc_context3(decoder);
    try {
      if (decoder == null) {
        throw new VideoException("its video codec is not supported");
      }
      if ((long) stream.codecpar().width() * stream.codecpar().height() > ImageDecoder.MAX_PIXELS) {
        throw new VideoException("its frames have over " + ImageDecoder.MAX_PIXELS + " pixels");
      }
      Ffmpeg.check(avcodec_parameters_to_context(codec, stream.codecpar()));
      codec.thread_count(threads).max_pixels(ImageDecoder.MAX_PIXELS);
      Ffmpeg.check(avcodec_open2(codec, decoder, (AVDictionary) null));
    } catch (VideoException e) {
      close();
      throw e;
    }
  }

  /** Decodes the next frame, and returns false once the input has ended, well or badly. */
  boolean next() {
    while (true) {
      int result = avcodec_receive_frame(codec, frame);
      if (result >= 0) {
        timeline.advance(frame.best_effort_timestamp());
        return true;
      }
      if (result == AVERROR_EOF) {
        return false;
      }
      if (result != AVERROR_EAGAIN()) {
        damagedPackets++;
      } else if (endCode != 0) {
        return false;
      } else {
        feed();
      }
    }
  }

  private void feed() {
    endCode = demuxer.read(packet);
    if (endCode != 0) {
      avcodec_send_packet(codec, null);
    } else if (isCutJpeg() || (packet.size() > 0 && avcodec_send_packet(codec, packet) < 0)) {
      damagedPackets++;
    }
  }

  /** Half a JPEG would decode, as a frame with nobody in its lower half. */
  private boolean isCutJpeg() {
    return codec.codec_id() == AV_CODEC_ID_MJPEG && (packet.flags() & AV_PKT_FLAG_CORRUPT) != 0;
  }

  /** Returns why the input broke off, or nothing if it reached its end. */
  Optional<String> failure() {
    return endCode == 0 || endCode == AVERROR_EOF
        ? Optional.empty()
        : Optional.of(Ffmpeg.describe(endCode));
  }

  int damagedPackets() {
    return damagedPackets;
  }

  Duration position() {
    return timeline.position();
  }

  Picture picture(int maxSide) {
    return converter.picture(frame, maxSide);
  }

  EncodedFrame encode(int maxSide) {
    return converter.jpeg(frame, maxSide);
  }

  @Override
  public void close() {
    converter.close();
    av_frame_free(frame);
    av_packet_free(packet);
    avcodec_free_context(codec);
    demuxer.close();
  }
}
