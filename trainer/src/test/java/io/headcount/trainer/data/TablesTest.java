package io.headcount.trainer.data;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.headcount.imaging.BadInputException;
import io.headcount.imaging.Box;
import io.headcount.trainer.data.HeadPoints.Point;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The two formats that are tables: head points and MOT. */
class TablesTest {
  @TempDir Path folder;

  @BeforeEach
  void savePhotos() throws IOException {
    Drawings.photo(folder.resolve("a.jpg"));
    Drawings.photo(folder.resolve("b.jpg"));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "image,x,y\na.jpg,1.5,2.5\nb.jpg,,\na.jpg,30,4",
        "a.jpg,1.5,2.5\nb.jpg\na.jpg,30,4\n",
        "\uFEFFsep=;\r\nImage;X;Y\r\na.jpg;1,5;2,5\r\nb.jpg;;\r\n;;\r\na.jpg;30;4\r\n",
        "Heads, east door\n\nimage\tx\ty\na.jpg\t1,5\t2,5\nb.jpg\t\t\na.jpg\t3E1\t4",
        "y, x, note, file name\n\"2,5\",\"1,5\",\"a; b\",A.JPG\n,,,b\n4, 30 ,,C:\\cam\\a.jpg"
      })
  void readsHeadPointsAsSpreadsheetsSaveThem(String text) throws IOException {
    assertThat(HeadPoints.read(table(text), folder))
        .containsExactly(
            new HeadPoints(folder.resolve("a.jpg"), List.of(new Point(1.5, 2.5), new Point(30, 4))),
            new HeadPoints(folder.resolve("b.jpg"), List.of()));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "a.jpg,left,2| line 3: x must be a number, not \"left\"",
        "a.jpg,2,| line 3: y must be a number",
        "a.jpg,1,5,2,5| line 3: there are more cells than columns",
        "a.jpg,300,2| line 3: (300.0, 2.0) is outside",
        "c.jpg,3,2| c.jpg is not in",
        "a.jpg,\"3,2| line 3: a quotation mark",
        "a.jpg,0.5,0.25| must be pixels"
      })
  void namesTheLineOfABadPoint(String row, String message) throws IOException {
    Path table = table("image,x,y\n\n" + row);

    assertThatThrownBy(() -> HeadPoints.read(table, folder))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining(message);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "3,1,11,21,5.2,9,1,-4.1,-7.3,0\n3,2,1,1,2,2,0,-1,-1,-1",
        "3,1,11,21,5,9,1,-4.1,-7.3,\n3,2,1,1,2,2,0,-1,-1",
        "frame id left top width height\n3 1 11 21 5 9\n3 2 1 1 2 2",
        "3,1,11,21,5,9,1,1,0.8\n3,2,1,1,2,2,0,7,1\n3,3,1,1,2,2,0,3,1"
      })
  void readsThePeopleOfAMotFile(String text) throws IOException {
    MotFile labels = MotFile.read(table(text));

    assertThat(labels.frames()).isEqualTo(3);
    assertThat(labels.tracks(2)).containsEntry(2L, new Box(0, 0, 2, 2));
    assertThat(labels.people(0)).isEmpty();
    assertThat(labels.people(2)).containsExactly(new Box(10, 20, 5, 9), new Box(0, 0, 2, 2));
  }

  @Test
  void refusesMotFramesCountedFromZero() throws IOException {
    Path table = table("0,1,11,21,5,9");

    assertThatThrownBy(() -> MotFile.read(table)).hasMessageContaining("line 1: frames are whole");
  }

  private Path table(String text) throws IOException {
    return Files.writeString(folder.resolve("table.csv"), text);
  }
}
