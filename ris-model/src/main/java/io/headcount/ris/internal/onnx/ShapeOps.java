package io.headcount.ris.internal.onnx;

import static java.util.Collections.nCopies;

import io.headcount.ris.internal.nn.Conv;
import io.headcount.ris.internal.nn.Ops;
import java.util.List;

/** The operations on shapes alone: what a graph will give, and how much arithmetic it takes. */
public final class ShapeOps implements Ops<ShapeOps.MapShape> {
  /** The shape of one map of a batch. */
  public record MapShape(long channels, long rows, long columns) {}

  private long multiplyAdds;

  /** Those of all convolutions so far. */
  public long multiplyAdds() {
    return multiplyAdds;
  }

  @Override
  public MapShape conv(Conv conv, MapShape input) {
    MapShape output = window(input, conv.outputs(), conv.size(), conv.stride(), conv.padding());
    long perValue = (long) conv.inputs() * conv.size() * conv.size();
    multiplyAdds += output.channels() * output.rows() * output.columns() * perValue;
    return output;
  }

  @Override
  public MapShape leakyRelu(MapShape input) {
    return input;
  }

  @Override
  public MapShape relu(MapShape input) {
    return input;
  }

  @Override
  public MapShape add(MapShape first, MapShape second) {
    return first;
  }

  @Override
  public MapShape sigmoid(MapShape input) {
    return input;
  }

  @Override
  public MapShape tanh(MapShape input) {
    return input;
  }

  @Override
  public MapShape subtract(MapShape first, MapShape second) {
    return first;
  }

  @Override
  public MapShape multiply(MapShape first, MapShape second) {
    return first;
  }

  @Override
  public List<MapShape> split(MapShape input, int parts) {
    return nCopies(parts, new MapShape(input.channels() / parts, input.rows(), input.columns()));
  }

  @Override
  public MapShape concat(MapShape first, MapShape second) {
    return new MapShape(first.channels() + second.channels(), first.rows(), first.columns());
  }

  @Override
  public MapShape maxPool(MapShape input, int size) {
    return window(input, input.channels(), size, 2, (size - 1) / 2);
  }

  @Override
  public MapShape resize(MapShape input, double factor) {
    return new MapShape(
        input.channels(), Math.round(input.rows() * factor), Math.round(input.columns() * factor));
  }

  private static MapShape window(MapShape input, long channels, int size, int stride, int padding) {
    int spare = 2 * padding - size;
    return new MapShape(
        channels, (input.rows() + spare) / stride + 1, (input.columns() + spare) / stride + 1);
  }
}
