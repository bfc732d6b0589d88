package gate

import "math/bits"

// table is an immutable hash table with open addressing. A check makes three look-ups, and the
// built-in map would take most of its time. A key of zero marks an empty slot.
type table[V any] struct {
	slots []slot[V]
	shift uint8
}

type slot[V any] struct {
	key   int64
	value V
}

func newTable[V any](entries map[int64]V) table[V] {
	width := bits.Len(uint(len(entries))) + 1
	t := table[V]{make([]slot[V], 1<<width), uint8(64 - width)}
	for key, value := range entries {
		if key != 0 {
			*t.find(key) = slot[V]{key, value}
		}
	}
	return t
}

// get returns the zero value for a key that is absent.
func (t *table[V]) get(key int64) V { return t.find(key).value }

func (t *table[V]) find(key int64) *slot[V] {
	const goldenRatio = 0x9e3779b97f4a7c15
	for i := uint64(key) * goldenRatio >> (t.shift & 63); ; i = (i + 1) & uint64(len(t.slots)-1) {
		if s := &t.slots[i]; s.key == key || s.key == 0 {
			return s
		}
	}
}
