package io.gradsync.harness.results.report;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.WebSocket;
import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import java.util.function.BiConsumer;

/** Speaks Chromium's DevTools protocol to a new tab, one call at a time. */
final class DevTools {
  static final int PATIENCE_S = 60;

  private static final ObjectMapper JSON = new ObjectMapper();

  private final BlockingQueue<JsonNode> replies = new LinkedBlockingQueue<>();
  private final Map<String, Object> envelope = new HashMap<>();
  private final WebSocket socket;
  private int calls;

  DevTools(URI endpoint, BiConsumer<String, JsonNode> events) throws Exception {
    socket =
        HttpClient.newBuilder()
            .proxy(HttpClient.Builder.NO_PROXY)
            .build()
            .newWebSocketBuilder()
            .buildAsync(endpoint, new Reader(events))
            .get(PATIENCE_S, TimeUnit.SECONDS);
    String tab = call("Target.createTarget", Map.of("url", "about:blank")).get("targetId").asText();
    JsonNode attached = call("Target.attachToTarget", Map.of("targetId", tab, "flatten", true));
    envelope.put("sessionId", attached.get("sessionId").asText());
  }

  JsonNode call(String method, Map<String, ?> parameters) throws Exception {
    envelope.putAll(Map.of("id", ++calls, "method", method, "params", parameters));
    socket.sendText(JSON.writeValueAsString(envelope), true).get();
    JsonNode reply = replies.poll(PATIENCE_S, TimeUnit.SECONDS);
    assertThat(reply != null && reply.get("id").asInt() == calls && reply.has("result"))
        .as("%s gave %s", method, reply)
        .isTrue();
    return reply.get("result");
  }

  /** Asks the browser to end, which it may do without a reply. */
  void quit() {
    socket
        .sendText("{\"id\": 0, \"method\": \"Browser.close\"}", true)
        .handle((sent, gone) -> sent)
        .join();
  }

  private final class Reader implements WebSocket.Listener {
    private final BiConsumer<String, JsonNode> events;
    private final StringBuilder text = new StringBuilder();

    Reader(BiConsumer<String, JsonNode> events) {
      this.events = events;
    }

    @Override
    public CompletionStage<?> onText(WebSocket from, CharSequence part, boolean last) {
      text.append(part);
      if (last) {
        try {
          JsonNode message = JSON.readTree(text.toString());
          if (message.has("id")) {
            replies.add(message);
          } else {
            events.accept(message.get("method").asText(), message.get("params"));
          }
        } catch (JsonProcessingException e) {
          throw new IllegalStateException(e);
        }
        text.setLength(0);
      }
      from.request(1);
      return null;
    }
  }
}
