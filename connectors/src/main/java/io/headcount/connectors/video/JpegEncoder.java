package io.headcount.connectors.video;

import static org.bytedeco.ffmpeg.global.avcodec.AV_CODEC_FLAG_BITEXACT;
import static org.bytedeco.ffmpeg.global.avcodec.AV_CODEC_FLAG_QSCALE;
import static org.bytedeco.ffmpeg.global.avcodec.AV_CODEC_ID_MJPEG;
import static org.bytedeco.ffmpeg.global.avcodec.av_packet_alloc;
import static org.bytedeco.ffmpeg.global.avcodec.av_packet_free;
import static org.bytedeco.ffmpeg.global.avcodec.av_packet_unref;
import static org.bytedeco.ffmpeg.global.avcodec.avcodec_alloc_context3;
import static org.bytedeco.ffmpeg.global.avcodec.avcodec_find_encoder;
import static org.bytedeco.ffmpeg.global.avcodec.avcodec_free_context;
import static org.bytedeco.ffmpeg.global.avcodec.avcodec_open2;
import static org.bytedeco.ffmpeg.global.avcodec.avcodec_receive_packet;
import static org.bytedeco.ffmpeg.global.avcodec.avcodec_send_frame;
import static org.bytedeco.ffmpeg.global.avutil.AVCOL_RANGE_JPEG;
import static org.bytedeco.ffmpeg.global.avutil.AV_FRAME_DATA_DISPLAYMATRIX;
import static org.bytedeco.ffmpeg.global.avutil.AV_PICTURE_TYPE_I;
import static org.bytedeco.ffmpeg.global.avutil.AV_PIX_FMT_YUV420P;
import static org.bytedeco.ffmpeg.global.avutil.FF_QP2LAMBDA;
import static org.bytedeco.ffmpeg.global.avutil.av_frame_remove_side_data;
import static org.bytedeco.ffmpeg.global.avutil.av_opt_set;

import org.bytedeco.ffmpeg.avcodec.AVCodec;
import org.bytedeco.ffmpeg.avcodec.AVCodecContext;
import org.bytedeco.ffmpeg.avcodec.AVPacket;
import org.bytedeco.ffmpeg.avutil.AVDictionary;
import org.bytedeco.ffmpeg.avutil.AVFrame;
import org.jspecify.annotations.Nullable;

/** Encodes full-range YUV 4:2:0 frames of any size as JPEG. */
final class JpegEncoder implements AutoCloseable {
  // On FFmpeg's scale from 2, the finest, to 31.
  private static final int QUANTISER = 2;

  private final AVPacket packet = av_packet_alloc();
  private @Nullable AVCodecContext codec;
  private long framesEncoded;

  byte[] encode(AVFrame frame) {
    AVCodecContext context = codecFor(frame);
    // The pixels are upright by now; a viewer must not turn them again.
    av_frame_remove_side_data(frame, AV_FRAME_DATA_DISPLAYMATRIX);
    frame.sample_aspect_ratio().num(1).den(1);
    frame.quality(QUANTISER * FF_QP2LAMBDA).pts(framesEncoded++).pict_type(AV_PICTURE_TYPE_I);
    Ffmpeg.check(avcodec_send_frame(context, frame));
    Ffmpeg.check(avcodec_receive_packet(context, packet));
    byte[] jpeg = new byte[packet.size()];
    packet.data().get(jpeg);
    av_packet_unref(packet);
    return jpeg;
  }

  private AVCodecContext codecFor(AVFrame frame) {
    if (codec != null && codec.width() == frame.width() && codec.height() == frame.height()) {
      return codec;
    }
    closeCodec();
    AVCodec mjpeg = avcodec_find_encoder(AV_CODEC_ID_MJPEG);
    AVCodecContext opened = avcodec_alloc_context3(mjpeg);
    codec = opened;
    opened.width(frame.width()).height(frame.height());
    opened.pix_fmt(AV_PIX_FMT_YUV420P).color_range(AVCOL_RANGE_JPEG);
    opened.flags(AV_CODEC_FLAG_QSCALE | AV_CODEC_FLAG_BITEXACT).thread_count(1);
    opened.time_base().num(1).den(1);
    // Tables fitted to each frame save a few percent of the bytes for a second pass over it.
    av_opt_set(opened.priv_data(), "huffman", "default", 0);
    Ffmpeg.check(avcodec_open2(opened, mjpeg, (AVDictionary) null));
    return opened;
  }

  private void closeCodec() {
    if (codec != null) {
      avcodec_free_context(codec);
      codec = null;
    }
  }

  @Override
  public void close() {
    closeCodec();
    av_packet_free(packet);
  }
}
