#include "expansion.h"

#include <maxflow.h>

#include <vector>

namespace
{

// One move: every node either keeps its label (the source's side) or takes alpha (the sink's).
class Mover
{
  public:
    Mover(const potts &problem, uint32_t *labels)
        : problem_(problem), labels_(labels),
          graph_(static_cast<int>(problem.node_count), static_cast<int>(problem.edge_count)),
          current_(problem.node_count), change_(problem.node_count)
    {
        for (uint32_t label = 0; label < problem.label_count; label++)
            for (size_t n = 0; n < problem.node_count; n++)
                if (label == 0 || cost(label, n) < current_[n])
                    assign(n, label);
    }

    // Returns whether the energy fell.
    bool move(uint32_t alpha)
    {
        graph_.reset();
        graph_.add_node(static_cast<int>(problem_.node_count));
        for (size_t n = 0; n < problem_.node_count; n++)
            change_[n] = cost(alpha, n) - current_[n];
        for (size_t e = 0; e < problem_.edge_count; e++)
            add_edge(problem_.ends[2 * e], problem_.ends[2 * e + 1], problem_.cuts[e], alpha);
        double size = 0;
        for (size_t n = 0; n < problem_.node_count; n++) {
            graph_.add_tweights(static_cast<int>(n), change_[n], 0);
            size += current_[n];
        }
        if (graph_.maxflow() > -1e-9 * size - 1e-300)
            return false;
        for (size_t n = 0; n < problem_.node_count; n++)
            if (graph_.what_segment(static_cast<int>(n)) == maxflow::Graph_DDD::SINK)
                assign(n, alpha);
        return true;
    }

  private:
    double cost(uint32_t label, size_t node) const
    {
        return problem_.costs[label * problem_.node_count + node];
    }

    void assign(size_t node, uint32_t label)
    {
        labels_[node] = label;
        current_[node] = cost(label, node);
    }

    // Adds how the edge's cost changes with the choices of its ends.
    void add_edge(uint32_t a, uint32_t b, double cut, uint32_t alpha)
    {
        const bool a_stays = labels_[a] == alpha, b_stays = labels_[b] == alpha;
        if (a_stays || b_stays) {
            change_[a_stays ? b : a] -= a_stays && b_stays ? 0 : cut;
        } else if (labels_[a] == labels_[b]) {
            graph_.add_edge(static_cast<int>(a), static_cast<int>(b), cut, cut);
        } else { // saved if b moves, unless a stays behind
            change_[b] -= cut;
            graph_.add_edge(static_cast<int>(a), static_cast<int>(b), cut, 0);
        }
    }

    const potts &problem_;
    uint32_t *labels_;
    maxflow::Graph_DDD graph_;
    std::vector<double> current_; // the cost of each node's label
    std::vector<double> change_;  // of the energy, if the node alone takes alpha
};

} // namespace

void expand(const potts *problem, uint32_t *labels)
{
    Mover mover(*problem, labels);
    size_t settled = 0;
    for (size_t turn = 0; settled < problem->label_count; turn++)
        settled = mover.move(static_cast<uint32_t>(turn % problem->label_count)) ? 1 : settled + 1;
}
