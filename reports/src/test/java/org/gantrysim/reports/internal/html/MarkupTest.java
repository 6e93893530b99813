package org.gantrysim.reports.internal.html;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.util.List;
import org.gantrysim.reports.internal.Json;
import org.junit.jupiter.api.Test;

class MarkupTest {
  @Test
  void textAndAttributesAreEscaped() {
    Html html = new Html().element("td", "<b>R&D</b>\u001b[2J", "title", "\" onclick=\"x");

    assertThat(html)
        .hasToString(
            "<td title=\"&quot; onclick=&quot;x\">&lt;b&gt;R&amp;D&lt;/b&gt;\\x1b[2J</td>");
  }

  @Test
  void chartDataCannotEndItsElementAndReadsBackAsItWas() throws IOException {
    String name = "</script><!-- \"é\" \\u003c";

    String data = ChartData.of("run", json -> Json.shown(json, "name", name));

    assertThat(data).doesNotContain("<");
    assertThat(new ObjectMapper().readTree(data).get("name").asText()).isEqualTo(name);
  }

  @Test
  void scriptsCannotEndTheirElements() {
    assertThat(Assets.library() + Assets.script())
        .doesNotContainIgnoringCase("</script", "<script", "<!--");
  }

  @Test
  void commandIsQuotedForAShell() {
    List<String> words = List.of("a=64@1.5", "wait.p95<=1h", "it's $HOME", "", "a\t'b");

    assertThat(ShellWords.of(words))
        .containsExactly("a=64@1.5", "'wait.p95<=1h'", "'it'\\''s $HOME'", "''", "$'a\\x09\\'b'");
  }
}
