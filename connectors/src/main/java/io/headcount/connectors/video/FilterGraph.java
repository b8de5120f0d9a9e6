package io.headcount.connectors.video;

import static org.bytedeco.ffmpeg.global.avfilter.av_buffersink_get_frame;
import static org.bytedeco.ffmpeg.global.avfilter.av_buffersrc_write_frame;
import static org.bytedeco.ffmpeg.global.avfilter.avfilter_graph_alloc;
import static org.bytedeco.ffmpeg.global.avfilter.avfilter_graph_config;
import static org.bytedeco.ffmpeg.global.avfilter.avfilter_graph_free;
import static org.bytedeco.ffmpeg.global.avfilter.avfilter_graph_get_filter;
import static org.bytedeco.ffmpeg.global.avfilter.avfilter_graph_parse_ptr;
import static org.bytedeco.ffmpeg.global.avutil.av_frame_alloc;
import static org.bytedeco.ffmpeg.global.avutil.av_frame_free;
import static org.bytedeco.ffmpeg.global.avutil.av_frame_unref;

import java.util.Locale;
import org.bytedeco.ffmpeg.avfilter.AVFilterContext;
import org.bytedeco.ffmpeg.avfilter.AVFilterGraph;
import org.bytedeco.ffmpeg.avfilter.AVFilterInOut;
import org.bytedeco.ffmpeg.avutil.AVFrame;

/** An FFmpeg filter chain for frames of one size and pixel format. */
final class FilterGraph implements AutoCloseable {
  private final AVFilterGraph graph = avfilter_graph_alloc();
  private final AVFrame output = av_frame_alloc();
  private final String description;
  private final AVFilterContext source;
  private final AVFilterContext sink;

  FilterGraph(String description) {
    this.description = description;
    // Cameras already run side by side; a thread pool each would only cost memory.
    graph.nb_threads(1);
    try {
      Ffmpeg.check(avfilter_graph_parse_ptr(graph, description, (AVFilterInOut) null, null, null));
      Ffmpeg.check(avfilter_graph_config(graph, null));
    } catch (VideoException e) {
      close();
      throw e;
    }
    source = avfilter_graph_get_filter(graph, "buffer@in");
    sink = avfilter_graph_get_filter(graph, "buffersink@out");
  }

  /** Returns the description of a graph that runs {@code filters} on frames like this one. */
  static String describe(AVFrame frame, String filters) {
    return String.format(
        Locale.ROOT,
        "buffer@in=video_size=%dx%d:pix_fmt=%d:colorspace=%d:range=%d:time_base=1/1,%s,%s",
        frame.width(),
        frame.height(),
        frame.format(),
        frame.colorspace(),
        frame.color_range(),
        filters,
        "buffersink@out");
  }

  String description() {
    return description;
  }

  /** Returns the filtered frame, which is valid until the next call. */
  AVFrame apply(AVFrame frame) {
    av_frame_unref(output);
    Ffmpeg.check(av_buffersrc_write_frame(source, frame));
    Ffmpeg.check(av_buffersink_get_frame(sink, output));
    return output;
  }

  @Override
  public void close() {
    av_frame_free(output);
    avfilter_graph_free(graph);
  }
}
