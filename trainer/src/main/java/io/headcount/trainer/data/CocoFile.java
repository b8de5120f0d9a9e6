package io.headcount.trainer.data;

import com.fasterxml.jackson.core.JsonLocation;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.json.JsonReadFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.json.JsonMapper;
import io.headcount.common.FileErrors;
import io.headcount.common.TextFiles;
import io.headcount.imaging.BadInputException;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Map;

/** Streams the lists of a COCO file, so that only one entry is in memory at a time. */
final class CocoFile {
  // Python writes NaN, and people who edit by hand leave commas.
  static final ObjectMapper JSON =
      JsonMapper.builder()
          .enable(JsonReadFeature.ALLOW_NON_NUMERIC_NUMBERS, JsonReadFeature.ALLOW_TRAILING_COMMA)
          .build();

  interface Visitor {
    void visit(JsonNode entry) throws IOException;
  }

  private CocoFile() {}

  /** Hands each entry of the named top-level lists to that list's visitor. */
  static void scan(Path file, Map<String, Visitor> visitors) {
    try (JsonParser parser = JSON.createParser(TextFiles.open(file))) {
      if (parser.nextToken() != JsonToken.START_OBJECT) {
        throw new BadInputException(
            file + " is not a COCO file, which is an object with images and annotations.");
      }
      while (parser.nextToken() == JsonToken.FIELD_NAME) {
        Visitor visitor = visitors.get(parser.currentName());
        if (parser.nextToken() == JsonToken.START_ARRAY && visitor != null) {
          while (parser.nextToken() != JsonToken.END_ARRAY) {
            visitor.visit(JSON.readTree(parser));
          }
        } else {
          parser.skipChildren();
        }
      }
    } catch (JsonProcessingException e) {
      JsonLocation at = e.getLocation();
      String where =
          at == null ? "" : " at line " + at.getLineNr() + ", column " + at.getColumnNr();
      throw new BadInputException(file + " is not valid JSON" + where + ".", e);
    } catch (IOException e) {
      throw FileErrors.cannotRead(file, e);
    }
  }

  /** One spelling for an id, which tools write as 7, 7.0 or "7". */
  static String id(JsonNode id) {
    return id.canConvertToExactIntegral() ? id.bigIntegerValue().toString() : id.asText().strip();
  }
}
