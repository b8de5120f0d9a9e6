package io.headcount.ris.internal.onnx;

import java.util.List;

/** Builds an ONNX model node by node. The field numbers are those of {@code onnx.proto}. */
final class OnnxGraph {
  private static final int IR_VERSION = 8;
  private static final int OPERATOR_SET = 17;
  private static final int FLOAT = 1;

  private final Message graph = new Message().text(2, "graph");
  private int nodes;

  /** Declares a batch of maps as an input. Of its four axes only that of the channels is fixed. */
  String input(String name, int channelAxis, int channels) {
    Message shape = new Message();
    for (int axis = 0; axis < 4; axis++) {
      Message size = new Message();
      shape.message(
          1, axis == channelAxis ? size.integer(1, channels) : size.text(2, name + "Axis" + axis));
    }
    graph.message(11, value(name, new Message().integer(1, FLOAT).message(2, shape)));
    return name;
  }

  void output(String name) {
    graph.message(12, value(name, new Message().integer(1, FLOAT)));
  }

  String constant(String name, List<Integer> shape, float... values) {
    graph.message(
        5, new Message().integers(1, shape).integer(2, FLOAT).text(8, name).decimals(9, values));
    return name;
  }

  /** Adds an operator and returns the name of its output. */
  String node(String operator, List<String> inputs, Message... attributes) {
    String output = operator + nodes++;
    Message node = new Message();
    inputs.forEach(input -> node.text(1, input));
    node.text(2, output).text(3, output).text(4, operator);
    for (Message attribute : attributes) {
      node.message(5, attribute);
    }
    graph.message(1, node);
    return output;
  }

  byte[] toModel() {
    Message operators = new Message().integer(2, OPERATOR_SET);
    return new Message().integer(1, IR_VERSION).message(7, graph).message(8, operators).toBytes();
  }

  static Message decimal(String name, float value) {
    return new Message().text(1, name).decimal(2, value).integer(20, 1);
  }

  static Message integer(String name, int value) {
    return new Message().text(1, name).integer(3, value).integer(20, 2);
  }

  static Message text(String name, String value) {
    return new Message().text(1, name).text(4, value).integer(20, 3);
  }

  static Message integers(String name, List<Integer> values) {
    return new Message().text(1, name).integers(8, values).integer(20, 7);
  }

  private static Message value(String name, Message tensorType) {
    return new Message().text(1, name).message(2, new Message().message(1, tensorType));
  }
}
