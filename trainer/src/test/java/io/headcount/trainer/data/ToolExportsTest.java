package io.headcount.trainer.data;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.headcount.imaging.BadInputException;
import io.headcount.trainer.data.HeadPoints.Point;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

/** Two heads in one image and none in another, as each labelling tool exports them. */
class ToolExportsTest {
  @TempDir Path folder;

  @BeforeEach
  void savePhotos() throws IOException {
    for (String name : List.of("east door.png", "b.png")) {
      Drawings.save(
          new BufferedImage(400, 200, BufferedImage.TYPE_BYTE_GRAY), folder.resolve(name));
    }
  }

  static Stream<Arguments> exports() {
    return Stream.of(
        Arguments.of(
            "cvat.xml",
            """
            <annotations><version>1.1</version>
              <image id="0" name="hall/east door.png"><points label="head" points="100.00,50.00;300,20"/></image>
              <image id="1" name="b.png"/>
            </annotations>
            """),
        Arguments.of(
            "via.csv",
            """
            #filename,file_size,file_attributes,region_count,region_id,region_shape_attributes,region_attributes
            east door.png,9,"{}",2,0,"{""name"":""point"",""cx"":100,""cy"":50}","{}"
            east door.png,9,"{}",2,1,"{""name"":""point"",""cx"":300,""cy"":20}","{}"
            b.png,9,"{}",0,0,"{}","{}"
            """),
        Arguments.of(
            "via.json",
            """
            {"east door.png9": {"filename": "east door.png", "regions": [
               {"shape_attributes": {"name": "point", "cx": 100, "cy": 50}},
               {"shape_attributes": {"name": "point", "cx": 300, "cy": 20}}]},
             "b.png9": {"filename": "b.png", "regions": []}}
            """),
        Arguments.of(
            "studio.csv",
            """
            annotation_id,id,img,kp-1
            1,1,/data/upload/3/0123abcd-east_door.png,"[{""x"": 25, ""y"": 25, ""width"": 1}, {""x"": 75, ""y"": 10}]"
            2,2,/data/local-files/?d=hall/b.png,
            """),
        Arguments.of(
            "studio.json",
            """
            [{"data": {"image": "/data/local-files/?d=east%20door.png"}, "annotations": [
               {"was_cancelled": true, "result": []},
               {"result": [{"value": {"x": 25, "y": 25}}, {"value": {"x": 75, "y": 10}}]}]},
             {"data": {"image": "b.png"}, "annotations": [{"result": []}]},
             {"data": {"image": "unlabelled.png"}, "annotations": []}]
            """),
        Arguments.of(
            "percent.csv", "image,x (%),y (%)\neast door.png,25,25\neast door.png,75,10\nb.png,,"),
        Arguments.of(
            "makesense.csv",
            "head,100,50,east door.png,400,200\nhead,300,20,east door.png,400,200\n,,,b.png,400,200"));
  }

  @ParameterizedTest(name = "{0}")
  @MethodSource("exports")
  void eachGivesTheSameHeads(String name, String text) throws IOException {
    assertThat(read(name, text))
        .containsExactly(
            new HeadPoints(
                folder.resolve("east door.png"), List.of(new Point(100, 50), new Point(300, 20))),
            new HeadPoints(folder.resolve("b.png"), List.of()));
  }

  @Test
  void pointsThatMayBePercentagesNeedTheirUnit() throws IOException {
    String rows = "\nb.png,25,25\nb.png,75,10";

    assertThatThrownBy(() -> read("a.csv", "image,x,y" + rows)).hasMessageContaining("percentages");
    assertThat(read("a.csv", "image,x (px),y (px)" + rows).get(0).points())
        .contains(new Point(75, 10));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      value = {
        "a.xml|<annotations><image name='b.png'><box xtl='1'/></image></annotations>|not a point",
        "a.xml|<annotations><image name='b.png'><points points='1;2'/></image></annotations>|must be x,y",
        "a.xml|<annotations><track/></annotations>|CVAT for images",
        "a.json|[{\"i\": \"b.png\", \"l\": [{\"x\": 1, \"y\": 1, \"height\": 3}]}]|not a point",
        "a.json|[{\"i\": \"b.png\"}, {\"i\": \"b.png\"}]|more than once",
        "a.xml|<annotations><image name='b.png'/></annotations>|has no points",
        "a.json|{\"images\": []}|without --points"
      })
  void whatIsNotOnePointForEachHeadIsRefused(String name, String text, String message) {
    assertThatThrownBy(() -> read(name, text))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining(message);
  }

  private List<HeadPoints> read(String name, String text) throws IOException {
    return HeadPoints.read(Files.writeString(folder.resolve(name), text), folder);
  }
}
