#include "jobs.h"

#include "frame.h"
#include "reply.h"

#define MAX_JOBS 8

counters_t counters;

static struct {
  job_t jobs[MAX_JOBS];
  unsigned first;
  unsigned count;
  bool first_has_begun;
  const stream_t *interjected;
  frame_encoder_t reply;
} queue;

static job_t *job_at(unsigned index) { return &queue.jobs[(queue.first + index) % MAX_JOBS]; }

void jobs_init(void) {
  counters = (counters_t){0};
  queue.interjected = NULL;
  jobs_drop();
}

bool jobs_full(void) { return queue.count == MAX_JOBS; }

bool jobs_empty(void) { return !queue.count && !queue.interjected; }

void jobs_add(job_t job) { *job_at(queue.count++) = job; }

bool jobs_use(const stream_t *stream) {
  for (unsigned index = 0; index < queue.count; index++) {
    if (job_at(index)->stream == stream) return true;
  }
  return queue.interjected == stream || player_uses(stream);
}

void jobs_cancel_waiting(void) {
  for (unsigned index = queue.first_has_begun; index < queue.count; index++) {
    job_t *job = job_at(index);
    if (job->stream) job->status = STATUS_CANCELLED;
    job->stream = NULL;
  }
}

void jobs_drop(void) {
  queue.count = 0;
  queue.first_has_begun = false;
  queue.reply.next = NULL;
}

void jobs_interject(const stream_t *stream) { queue.interjected = stream; }

static bool end_stall(void) {
  if (!player_stalled()) return false;
  counters.stalls++;
  if (queue.first_has_begun && !queue.reply.next) job_at(0)->status = STATUS_STALLED;
  return true;
}

static bool send_reply(port_t port) {
  bool moved = false;
  while (queue.reply.next && usb_write_room(port) >= FRAME_PIECE_BYTES) {
    uint8_t piece[FRAME_PIECE_BYTES];
    usb_write(port, piece, frame_encode(&queue.reply, piece));
    moved = true;
  }
  if (queue.reply.next) return moved;
  queue.first = (queue.first + 1) % MAX_JOBS;
  queue.count--;
  queue.first_has_begun = false;
  return true;
}

bool jobs_poll(port_t port) {
  if (end_stall()) return true;
  if (queue.interjected && player_ready()) {
    player_play(queue.interjected, NULL);
    queue.interjected = NULL;
    return true;
  }
  if (!queue.count) return false;
  if (queue.reply.next) return send_reply(port);
  const job_t *job = job_at(0);
  if (job->stream) {
    if (queue.interjected || !player_ready()) return false;
    if (!queue.first_has_begun) {
      queue.first_has_begun = true;
      player_play(job->stream, reply_capture());
      counters.programs++;
      counters.clock_hz = job->stream->clock_hz;
      return true;
    }
  }
  reply_start(&queue.reply, job, &counters);
  return true;
}
