package heap

import (
	"os"
	"testing"

	"fuzzyclips/internal/app/unpack"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

func TestCgroupLimit(t *testing.T) {
	const (
		groups, mounts = "proc/self/cgroup", "proc/self/mountinfo"
		unified        = "29 22 0:26 / /sys/fs/cgroup rw,nosuid shared:4 - cgroup2 cgroup2 rw,nsdelegate\n"
		processor      = "32 31 0:29 / /sys/fs/cgroup/cpu rw - cgroup cgroup rw,cpu,cpuacct\n"
	)
	for name, c := range map[string]struct {
		files map[string]string
		want  int64
	}{
		"none": {nil, unknown},
		"2, without a limit": {map[string]string{
			groups: "0::/user.slice\n", mounts: unified, "sys/fs/cgroup/user.slice/memory.max": "max\n",
		}, unknown},
		"2, in a container": {map[string]string{groups: "0::/\n", mounts: unified, "sys/fs/cgroup/memory.max": "500\n"}, 500},
		"2, slowed before it is killed": {map[string]string{
			groups: "0::/job/step\n", mounts: unified, "sys/fs/cgroup/job/memory.high": "600\n",
			"sys/fs/cgroup/job/step/memory.max": "800\n", "sys/fs/cgroup/job/step/memory.high": "max\n",
		}, 600},
		"2, on a group above": {map[string]string{
			groups: "0::/jobs/a:1/step\n", mounts: unified, "sys/fs/cgroup/jobs/memory.max": "900\n", "sys/fs/cgroup/jobs/b/memory.max": "1\n",
			"sys/fs/cgroup/jobs/a:1/memory.max": "700\n", "sys/fs/cgroup/jobs/a:1/step/memory.max": "max\n",
		}, 700},
		"1, beside an empty 2": {map[string]string{
			groups:                              "4:cpu,cpuacct:/other\n3:blkio,memory:/job\n0::/\n",
			mounts:                              unified + processor + `35 31 0:32 / /my\040groups rw - cgroup cgroup rw,blkio,memory` + "\n",
			"my groups/job/memory.stat":         "cache 12\nhierarchical_memory_limit 300\nhierarchical_memsw_limit 100\n",
			"my groups/memory.stat":             "hierarchical_memory_limit 9223372036854771712\n",
			"my groups/other/memory.stat":       "hierarchical_memory_limit 1\n",
			"sys/fs/cgroup/cpu/job/memory.stat": "hierarchical_memory_limit 2\n",
		}, 300},
		"1, in a container": {map[string]string{
			groups: "9:memory:/docker/abc\n",
			mounts: "35 31 0:32 /docker/abc /sys/fs/cgroup/memory ro - cgroup cgroup rw,memory\n" +
				"36 31 0:32 /docker/ab /mnt ro - cgroup cgroup rw,memory\n",
			"sys/fs/cgroup/memory/memory.stat": "hierarchical_memory_limit 400\n", "mnt/memory.stat": "hierarchical_memory_limit 1\n",
		}, 400},
		"nonsense": {map[string]string{groups: "0\n::\n0::/..\n", mounts: " - \n1 2 - cgroup2\n" + unified}, unknown},
	} {
		t.Run(name, func(t *testing.T) {
			root, files := t.TempDir(), make(unpack.Files)
			for path, content := range c.files {
				files[path] = []byte(content)
			}
			require.NoError(t, files.Into(root))
			assert.Equal(t, c.want, cgroupLimit(os.DirFS(root)))
		})
	}
}
