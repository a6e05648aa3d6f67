export const CHAT_MESSAGES = 100

/** `affected` is how many of the `readers` show something new after one update. */
export const WORKLOADS = {
  'few-of-10k': { title: '10 of 10,000 readers', readers: 10_000, affected: 10 },
  'few-of-1k': { title: '10 of 1,000 readers', readers: 1000, affected: 10 },
  'all-of-1k': { title: 'All 1,000 readers', readers: 1000, affected: 1000 },
  rows: { title: '1 of 2,000 rows', readers: 2000, affected: 1 },
  chat: { title: 'One chat token', readers: 2 * CHAT_MESSAGES + 3, affected: 1 },
}

export type WorkloadName = keyof typeof WORKLOADS

export const WORKLOAD_NAMES = Object.keys(WORKLOADS) as WorkloadName[]
