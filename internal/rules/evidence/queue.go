package evidence

import "container/heap"

// A queue gives out its items from the highest priority down.
type queue[T any] []queued[T]

type queued[T any] struct {
	priority float64
	item     T
}

func (q *queue[T]) push(priority float64, item T) { heap.Push(q, queued[T]{priority, item}) }

func (q *queue[T]) pop() T { return heap.Pop(q).(queued[T]).item }

// These methods are for package heap.

func (q *queue[T]) Len() int           { return len(*q) }
func (q *queue[T]) Less(i, j int) bool { return (*q)[i].priority > (*q)[j].priority }
func (q *queue[T]) Swap(i, j int)      { (*q)[i], (*q)[j] = (*q)[j], (*q)[i] }
func (q *queue[T]) Push(x any)         { *q = append(*q, x.(queued[T])) }
func (q *queue[T]) Pop() any           { return pop((*[]queued[T])(q)) }
