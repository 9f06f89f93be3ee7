// Plays the host, at the pins alone. It prints PASS, or ends with $fatal at the first fault.

// Some delays are variables, but none is ever zero.
// verilator lint_off ZERODLY
`timescale 1ns / 1ps
`default_nettype none

module bench;
  parameter integer ROTATES = 0;
  parameter integer BAUD = 1_000_000;
  parameter integer GOLDEN = 500;  // vectors.vh has this many rows.
  parameter integer VECTORS = 40;  // This many are tried, spread over the golden ones.

  localparam integer REQUEST_WORDS = ROTATES != 0 ? 7 : 4;
  localparam integer WORDS = REQUEST_WORDS + (ROTATES != 0 ? 3 : 9);
  // The host may send this many requests ahead of the one whose reply it awaits.
  localparam integer AHEAD = ROTATES != 0 ? 0 : 1;
  localparam integer LONGEST = 64;  // Characters of a text. Zeros fill it on the left.
  localparam real BIT_NS = 1.0e9 / BAUD;
  localparam real PATIENCE_NS = 10 * LONGEST * BIT_NS;
  localparam [8*LONGEST-1:0] REFUSAL = "????\015\n";

  reg clk, rx;
  wire tx;
  icebreaker #(.ROTATES(ROTATES), .BAUD(BAUD)) board (.clk(clk), .rx(rx), .tx(tx));

  initial begin
    clk = 1'b0;
    forever #41.667 clk = !clk;
  end

  // A row from the golden model has a request, its result and overflow.
  reg [16*WORDS:0] vectors[0:GOLDEN-1];

  task load;
    begin
      `include "vectors.vh"
      if (^vectors[GOLDEN-1] === 1'bx) $fatal(1, "FAIL: vectors.vh is incomplete");
    end
  endtask

  function [15:0] word(input integer v, input integer index);
    word = vectors[v%GOLDEN][1+16*(WORDS-1-index)+:16];
  endfunction

  // Spells the words of a row from `first` up to but not including `limit`, with spaces between.
  function [8*LONGEST-1:0] spelt(input integer v, input integer first, input integer limit);
    reg [8*LONGEST-1:0] text;
    integer i;
    begin
      $sformat(text, "%h", word(v, first));
      for (i = first + 1; i < limit; i = i + 1) $sformat(text, "%0s %h", text, word(v, i));
      spelt = text;
    end
  endfunction

  function [8*LONGEST-1:0] reply_to(input integer v);
    reg [8*LONGEST-1:0] text;
    begin
      $sformat(text, "%0s 000%b\015\n", spelt(v, REQUEST_WORDS, WORDS), vectors[v%GOLDEN][0]);
      reply_to = text;
    end
  endfunction

  // The host's transmitter.

  real pace;  // Its bit time, over the true one.

  task send_frame(input [7:0] data, input stop);
    reg [9:0] frame;
    integer i;
    begin
      frame = {stop, data, 1'b0};
      for (i = 0; i < 10; i = i + 1) begin
        rx = frame[i];
        #(pace * BIT_NS);
      end
      if (!stop) hold_low(0.5);
    end
  endtask

  task hold_low(input real bits);
    begin
      rx = 1'b0;
      #(bits * BIT_NS);
      rx = 1'b1;
      #(BIT_NS);
    end
  endtask

  task send(input [8*LONGEST-1:0] text);
    integer i;
    for (i = LONGEST - 1; i >= 0; i = i - 1) if (text[8*i+:8] != 0) send_frame(text[8*i+:8], 1'b1);
  endtask

  task ask(input integer v);
    begin
      send(spelt(v, 0, REQUEST_WORDS));
      send("\n");
    end
  endtask

  task ask_in_capitals(input integer v);
    reg [8*LONGEST-1:0] text;
    integer i;
    begin
      $sformat(text, " %h%h  %h%0s \015\n", word(v, 0), word(v, 1), word(v, 2),
               spelt(v, 3, REQUEST_WORDS));
      for (i = 0; i < LONGEST; i = i + 1) if (text[8*i+:8] >= "a") text[8*i+5] = 1'b0;
      send(text);
    end
  endtask

  // The host's receiver, which listens all the time.

  reg [8*LONGEST-1:0] lines[0:7];
  reg [8*LONGEST-1:0] line;
  integer heard, checked;

  initial begin : listen
    reg [9:0] frame;
    integer i;
    line  = 0;
    heard = 0;
    #1;
    forever begin
      wait (tx !== 1'b1);
      for (i = 0; i < 10; i = i + 1) #(i == 0 ? BIT_NS / 2 : BIT_NS) frame[i] = tx;
      if (frame[0] !== 1'b0 || frame[9] !== 1'b1 || ^frame === 1'bx || frame[8:1] == 0)
        $fatal(1, "FAIL: reply %0d has the frame %b", heard, frame);
      line = {line[8*LONGEST-9:0], frame[8:1]};
      if (frame[8:1] == "\n") begin
        lines[heard%8] = line;
        line = 0;
        heard = heard + 1;
      end
    end
  end

  function is_next(input [8*LONGEST-1:0] text);
    is_next = checked < heard && lines[checked%8] === text;
  endfunction

  task expect_line(input [8*LONGEST-1:0] text);
    real deadline;
    begin
      deadline = $realtime + PATIENCE_NS;
      while (heard == checked && $realtime < deadline) #(BIT_NS);
      if (heard == checked) $fatal(1, "FAIL: reply %0d does not come", checked);
      if (!is_next(text))
        $fatal(1, "FAIL: reply %0d is\n%0sand should be\n%0s", checked, lines[checked%8], text);
      checked = checked + 1;
    end
  endtask

  task expect_silence;
    begin
      #(30 * BIT_NS);
      if (heard != checked || line != 0) $fatal(1, "FAIL: nothing asked for reply %0d", checked);
    end
  endtask

  // What is tried.

  task try_vectors;
    integer i;
    begin
      // Each is sent as early as is allowed, by a host that is 2% fast or slow.
      for (i = 0; i < VECTORS; i = i + 1) begin
        pace = i % 2 == 0 ? 0.98 : 1.02;
        if (i % 3 == 0) ask_in_capitals(i * GOLDEN / VECTORS);
        else ask(i * GOLDEN / VECTORS);
        if (i >= AHEAD) expect_line(reply_to((i - AHEAD) * GOLDEN / VECTORS));
      end
      if (AHEAD != 0) expect_line(reply_to((VECTORS - 1) * GOLDEN / VECTORS));
      pace = 1.0;
    end
  endtask

  task try_blank_lines;
    begin
      hold_low(0.25);  // A glitch.
      #(10 * BIT_NS);
      send("\n \015\n");
      expect_silence;
    end
  endtask

  task refuse(input [8*LONGEST-1:0] text);
    begin
      send(text);
      expect_line(REFUSAL);
    end
  endtask

  // The bad lines are written for four words. This sends the other three that a rotator takes.
  task pad;
    if (ROTATES != 0) send("0000 0000 0000 ");
  endtask

  task refuse_padded(input [8*LONGEST-1:0] text);
    begin
      pad;
      refuse(text);
    end
  endtask

  task try_bad_lines;
    begin
      refuse_padded("4000 0000 0000 000\n");  // A lost digit.
      refuse_padded("4000 0000 0000 00004000 0000 0000 0000\n");  // A lost line end.
      refuse_padded("000000000000000000000000000000000000000000000000\n");  // It has 32 too many.
      refuse_padded("400 00000 0000 0000\n");
      refuse_padded("4000 0000 0000 000g\n");
      refuse_padded("4000 0000 0000 000:\n");
      refuse("?\n");
      refuse_padded("4000 0000 0000 0000?\n");
      pad;
      send_frame("4", 1'b0);  // Framing errors: in a digit, a space and a line end.
      refuse("000 0000 0000 0000\n");
      send_frame(" ", 1'b0);
      refuse_padded("4000 0000 0000 0000\n");
      pad;
      send("4000 0000 0000 0000");
      send_frame("\n", 1'b0);
      refuse("\n");
      hold_low(25);  // A break.
      refuse("\n");
      ask(GOLDEN - 1);
      expect_line(reply_to(GOLDEN - 1));
    end
  endtask

  // Lines come with no pause. The first is answered, and so is any that may be sent ahead. After
  // those, a reply is the next line's result, or a refusal in place of one or more lines.
  task try_overrun;
    integer v, refusals;
    reg in_gap;
    begin
      for (v = 100; v < 108; v = v + 1) ask(v);
      for (v = 100; v <= 100 + AHEAD; v = v + 1) expect_line(reply_to(v));
      #(4 * PATIENCE_NS);
      refusals = 0;
      in_gap = 1'b0;
      for (v = 101 + AHEAD; v < 108; v = v + 1) begin
        if (is_next(REFUSAL)) begin
          expect_line(REFUSAL);
          refusals = refusals + 1;
          in_gap = 1'b1;
        end else if (!in_gap || is_next(reply_to(v))) begin
          expect_line(reply_to(v));
          in_gap = 1'b0;
        end
      end
      // A rotator's replies are shorter than its requests, so with an input register it keeps up.
      if (refusals == 0 && ROTATES == 0)
        $fatal(1, "FAIL: no line was lost, so the overrun is not tried");
      ask(108);
      expect_line(reply_to(108));
    end
  endtask

  initial begin
    rx = 1'b1;
    pace = 1.0;
    checked = 0;
    load;
    if (VECTORS < 1) $fatal(1, "VECTORS must be 1 or more");
    expect_silence;
    try_vectors;
    try_blank_lines;
    try_bad_lines;
    try_overrun;
    expect_silence;
    $display("PASS: %0d replies", checked);
    $finish;
  end
endmodule

`default_nettype wire
